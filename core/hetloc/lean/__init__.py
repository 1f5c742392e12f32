"""Writes theorems and their proofs for Lean 4."""
