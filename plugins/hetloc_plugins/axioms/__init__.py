"""One axiom a module."""
