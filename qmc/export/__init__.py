"""Views and lessons as files that need no server."""
