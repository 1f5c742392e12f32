"""One objective a module."""
