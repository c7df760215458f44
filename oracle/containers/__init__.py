"""The Docker engine, and compilers that run in its containers."""
