"""Point sets in the unit cube, and samplers made from samplers."""
