"""One deviation search a module."""
