"""A rule's example: a small program, and what rustc makes of it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

# In scope in every example, as are the items of generators/templates/prelude.rs.j2.
# Fields are named `a`, `b` and so on, in order.
ITEMS = """\
struct S { a: u8, b: String }
struct Guard { a: u8, b: String }
impl Drop for Guard { fn drop(&mut self) {} }
#[repr(packed)] struct Packed { a: u32, b: String }
union U { a: (u8, u8) }
enum One { V(u8, u8) }
#[non_exhaustive] enum Open { V(u8, u8) }
const PAIR: (u8, u8) = (1, 2);
struct Noisy(u8);
impl Drop for Noisy { fn drop(&mut self) { eprint!(" {}", self.0) } }
struct Pair(Noisy, Noisy);
impl Drop for Pair { fn drop(&mut self) { eprint!(" 0") } }
fn n(number: u8) -> Noisy { Noisy(number) }
"""


class Example(NamedTuple):
    """`x` is the type of the variable `x`, or empty if `code` is whole items. `result` is one of:

    - captures in order, as "`x.a` by `&`, `y` by value", or "nothing";
    - "accepts", "rejects", or "warns" for the migration lint;
    - "prints 2 1", for what `fn main` writes to stderr.

    A result that a release changed goes on with "; from 1.100, " and the new one.
    """

    x: str
    code: str
    result: str
    edition: int
    features: Sequence[str]
