"""The canvas: the drawing of a diagram, the gestures that edit it, and its picture."""
