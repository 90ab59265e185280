"""One module a gesture."""
