"""Test functions on the unit cube, and what is known of them."""
