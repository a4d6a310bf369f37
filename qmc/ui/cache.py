"""The results that all visitors share."""

from qmc.core.cache import Cache

RESULTS = Cache(most_bytes=64 * 2**20)
