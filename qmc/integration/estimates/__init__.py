"""An integral from replicates, its interval, and its error against n."""
