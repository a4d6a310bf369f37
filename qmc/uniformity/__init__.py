"""Measures of how evenly points fill the cube and its projections."""
