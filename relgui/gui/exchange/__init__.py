"""Import and export: files in other formats, and pasted tables and equations."""
