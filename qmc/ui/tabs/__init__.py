"""The tabs of pages that have too many to fit in one file."""
