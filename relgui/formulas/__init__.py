"""Parse, evaluate and typeset formulas."""
