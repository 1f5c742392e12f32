"""Serial dictatorship without enumeration: the least cost for one agent after another."""
