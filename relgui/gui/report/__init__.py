"""The report of a diagram, as PDF or HTML."""
