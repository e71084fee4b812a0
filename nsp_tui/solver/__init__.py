"""The search. This is the only package that imports clingo, and importing the package itself does not."""
