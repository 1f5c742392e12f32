"""The model and its protocols. Nothing here imports from the layers above."""
