"""Changing ward.toml from the editor: its lists and forms, with no screen."""
