"""The least social cost where it is no assignment problem, as for the p-median."""
