"""The Equations panel, and the typesetting that it shares with the report."""
