"""Variance reduction, multilevel sums and acceptance-rejection."""
