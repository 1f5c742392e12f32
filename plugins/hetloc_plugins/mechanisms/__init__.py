"""One mechanism a module."""
