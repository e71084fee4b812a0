"""The use cases that a command and the editor both call. Nothing here prints or draws."""
