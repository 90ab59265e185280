"""`relgui self-test`: use the real window as a person would, and check what it shows."""
