"""Figures that only this page uses."""
