"""The processes that run batches, here or on a Dask cluster."""
