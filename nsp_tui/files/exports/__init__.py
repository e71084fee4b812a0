"""Writes a roster for people and their programs: .xlsx, .csv, .html and .ics."""
