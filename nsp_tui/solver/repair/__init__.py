"""Small changes to a roster that exists: mending, covering an absence, swapping, and saying why a rule is broken."""
