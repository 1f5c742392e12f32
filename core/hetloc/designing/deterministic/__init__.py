"""The best deterministic mechanism on a finite layout, by constraint propagation and search."""
