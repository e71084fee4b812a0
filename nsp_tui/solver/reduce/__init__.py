"""Cutting the ground program down to what a part of the search can vary."""
