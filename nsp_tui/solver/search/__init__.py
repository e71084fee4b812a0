"""The strategies that look for better rosters."""
