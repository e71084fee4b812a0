"""A period on disk: its file, its lock, and its earlier and published versions."""
