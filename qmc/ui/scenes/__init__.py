"""Scenes: a page, its settings and a few words. Lessons and the gallery are lists of them."""
