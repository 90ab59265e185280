"""The controls that edit a study."""
