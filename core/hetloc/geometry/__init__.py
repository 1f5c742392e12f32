"""Lines, networks and tables of distances, with the agents on them."""
