"""The contracts between hetloc and its plugins, and nothing else."""
