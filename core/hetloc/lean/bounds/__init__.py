"""Lower bounds, from their certificates."""
