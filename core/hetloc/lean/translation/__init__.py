"""Turns a rule's or a setting's Python code into Lean definitions."""
