"""The roster on screen: where things go, how they look, and the table that shows them."""
