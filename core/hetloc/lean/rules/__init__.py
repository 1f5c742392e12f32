"""Theorems about a rule: that it is truthful, that its ratio is bounded, or that it is not."""
