"""The Textual app. It draws an editing session and never owns its state."""
