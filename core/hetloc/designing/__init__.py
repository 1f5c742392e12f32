"""Finds the best truthful mechanism for a layout, and the proof that it is the best."""
