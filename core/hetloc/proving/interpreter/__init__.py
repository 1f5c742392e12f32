"""Runs a subset of Python on symbolic numbers, and refuses what it cannot model exactly."""
