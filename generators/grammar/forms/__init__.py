"""The less common forms of stable Rust. Importing them registers them."""

from generators.grammar.forms import (
    alternatives,
    assignments,
    async_calls,
    expressions,
    operands,
    surroundings,
    types,
)

__all__ = [
    "alternatives",
    "assignments",
    "async_calls",
    "expressions",
    "operands",
    "surroundings",
    "types",
]
