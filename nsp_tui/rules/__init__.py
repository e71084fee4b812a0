"""The rules in Python: their keys, their sentences and an independent check of a roster."""
