"""Lessons and the gallery: scenes, each a view with fixed settings and some words."""
