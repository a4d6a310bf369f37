"""Classroom experiments, which try methods where the truth is known."""
