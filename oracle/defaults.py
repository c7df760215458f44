"""Which trait solver and borrow checker a compiler uses, found by trying it.

A version number cannot tell: a nightly and the release of the same number differ.
"""

from oracle.compiler import Compiler

# Only the next solver knows what a function's own `impl Trait` type is while checking its body.
_NEXT_SOLVER = """
fn count(more: bool) -> impl Sized {
    if more { let _: u8 = count(false); count(false) + 1 } else { 0u8 }
}
fn main() {}
"""
# Only Polonius sees that the first borrow does not last on the path that goes on.
_POLONIUS = """
fn last(all: &mut Vec<u8>) -> &u8 {
    if let Some(one) = all.last() { return one }
    all.push(0);
    &all[0]
}
fn main() {}
"""


def has_next_solver(compiler: Compiler) -> bool:
    return accepts(compiler, _NEXT_SOLVER)


def has_polonius(compiler: Compiler) -> bool:
    return accepts(compiler, _POLONIUS)


def accepts(compiler: Compiler, source: str) -> bool:
    built = compiler.compile(source, 2021, ("--emit=metadata",))
    return built.status == 0 and not built.timed_out
