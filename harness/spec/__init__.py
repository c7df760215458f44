"""The audit of what has been written about closure capture."""
