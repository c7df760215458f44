"""Batches, workers, the store and resuming."""
