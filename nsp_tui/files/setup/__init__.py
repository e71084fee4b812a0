"""Makes what does not exist yet: a ward from a template or a published instance, and a ward's next period."""
