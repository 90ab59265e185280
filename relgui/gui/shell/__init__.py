"""The frame around a diagram: menus, tabs, docks, files, recovery and help."""
