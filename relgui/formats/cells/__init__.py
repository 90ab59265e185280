"""Transition tables and rate matrices, whether from text, a workbook or the clipboard."""
