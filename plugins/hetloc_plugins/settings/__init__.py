"""One setting a module."""
