"""Integrating until a tolerance is met."""
