"""One folder a page, and one file a view. `sitemap` has their order."""
