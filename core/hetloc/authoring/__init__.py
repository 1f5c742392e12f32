"""Decorators and base classes that make a plugin short to write."""
