"""New from system…: describe a system, and get its diagram."""
