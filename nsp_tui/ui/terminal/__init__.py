"""What passes between the app and a terminal at the end of a slow line. Textual's private names stay in here."""
