"""The functions that `relgui` exports."""
