"""Immutable values: the ward, a period, its roster and what it costs."""
