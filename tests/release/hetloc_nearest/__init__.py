"""One plugin of each kind, written against the public API of hetloc alone."""
