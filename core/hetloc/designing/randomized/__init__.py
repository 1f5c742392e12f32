"""The best randomized mechanism on a finite layout, by a linear program made exact."""
