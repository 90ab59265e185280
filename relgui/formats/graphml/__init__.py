"""GraphML, as yEd and graph libraries write it."""
