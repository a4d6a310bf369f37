"""Every view of the dashboard: each page, and each of its tabs."""

VIEWS = [
    "?",
    "points?tab=plane",
    "points?tab=space",
    "projections?",
    "discrepancy?tab=boxes",
    "discrepancy?tab=curves",
    "convergence?tab=error",
    "convergence?tab=running",
    "sensitivity?",
]
