"""The editor with no screen: selection, edits, undo, saving and the running search. `Session` holds them together."""
