"""A ward's own rules.lp.

The file never meets our encodings. A child process, limited in time and memory, vets it and grounds it by itself into
a circuit: numbered atoms whose truth follows from the cells of the roster. The search gets that circuit as ASP, and
the evaluator evaluates it directly. Only the child imports clingo.
"""
