"""Hand-written Rust, back into the tree. What it cannot work out it marks, and never guesses."""

from harness.reader.program import Program, read, read_crate, read_partly
from harness.reader.source import MOST_BYTES, Unreadable, internal_error

__all__ = [
    "MOST_BYTES", "Program", "Unreadable", "internal_error", "read", "read_crate", "read_partly",
]  # fmt: skip
