"""Reads spreadsheets as people keep them: finds the nurses, the dates and the symbols in .xlsx and .csv."""
