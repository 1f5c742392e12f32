"""Proves claims about a mechanism for lines of every length, from its own code."""
