"""The tables of events and phases."""
