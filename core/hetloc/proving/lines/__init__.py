"""Symbolic lines: with a fixed number of agents, and with any number."""
