"""Saying why a rule is broken."""
