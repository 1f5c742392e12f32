"""A mechanism, an objective, a search and a setting, written against the public API alone."""
