"""All that uses Qt."""
