"""A differential tester for Rust closure capture. docs/commands.md defines its words."""

__version__ = "0.4.0"
