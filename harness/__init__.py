"""A differential tester for Rust closure capture."""

__version__ = "0.1.0"
