"""What a new ward is made of: the templates, and the writing of its folder."""
