"""Integrands typed as text. The text is parsed into a small tree, and never run as Python."""
