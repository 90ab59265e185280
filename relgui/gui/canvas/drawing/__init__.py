"""The geometry and paint of a diagram. The canvas and every exported picture share it."""
