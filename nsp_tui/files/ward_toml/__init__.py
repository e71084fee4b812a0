"""Reading, editing and saving ward.toml."""
