"""Turns notation, files, plain values and data frames into instances."""
