"""Turns what a sheet says into changes to a ward, which can be shown before they are made."""
