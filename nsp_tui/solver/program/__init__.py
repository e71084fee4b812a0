"""From a problem to a ground program, and the clingo controls that load it."""
