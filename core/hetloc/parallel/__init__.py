"""Long computations in chunks: executors, progress and checkpoints."""
