"""Excel workbooks: a sheet for each part of a diagram, and sheets of results."""
