"""Searches for generating vectors, and for the best weights to give points."""
