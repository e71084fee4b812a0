"""Running work in the background, and what becomes of its faults."""
