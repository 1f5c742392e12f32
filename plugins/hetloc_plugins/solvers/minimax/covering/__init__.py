"""The nearest rule: a limit can be met if the facilities can cover the clients, as in set cover."""
