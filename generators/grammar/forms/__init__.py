"""The less common forms of stable Rust, from generation 3. Importing them registers them."""

from generators.grammar.forms import async_calls

__all__ = ["async_calls"]
