"""Finds proofs in linear arithmetic, in the form that library/arithmetic.lean checks."""
