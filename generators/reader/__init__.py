"""Hand-written Rust, back into the tree. What it cannot work out it marks, and never guesses."""

from generators.reader.program import Program, read
from generators.reader.source import MOST_BYTES, Unreadable

__all__ = ["MOST_BYTES", "Program", "Unreadable", "read"]
