"""What counting alone shows to be impossible."""
