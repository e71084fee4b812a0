"""A result told as pieces, each of which can be kept or rejected by itself."""
