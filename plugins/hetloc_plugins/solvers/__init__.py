"""Exact optimisation, shared by the objectives and the optimal mechanisms."""
