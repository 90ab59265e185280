"""File formats, behind one table keyed by extension."""
