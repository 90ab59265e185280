"""From a diagram to the values of its measures."""
