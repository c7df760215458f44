"""Proves that a compiler can do what the harness asks of it."""

from oracle.compiler import Compiler
from oracle.errors import OracleError, one_line
from oracle.parsing.diagnostics import Compilation

_CLOSURE = """\
#![feature(rustc_attrs, stmt_expr_attributes)]
pub fn f(mut pair: (u8, u8)) { let _c = #[rustc_capture_analysis] || pair.1 = 1; }
"""
_PROGRAM = 'fn main() { let n = 21; let twice = || n * 2; println!("{}", twice()); }\n'


def check_dump(compiler: Compiler) -> None:
    compilation = compiler.compile(_CLOSURE, 2021, ["--crate-type", "lib", "--emit", "metadata"])
    captures = [(c.place, c.mode) for dump in compilation.dumps for c in dump.minimum]
    if captures != [("pair[(1, 0)]", "Mutable")]:
        raise OracleError(
            f"{compiler.toolchain.spec} does not dump a simple closure's captures "
            f"({_cause(compilation, f'it gave {captures}')}); use another --toolchain"
        )


def check_link(compiler: Compiler) -> None:
    compilation, execution = compiler.run(_PROGRAM, 2021)
    if execution is None or execution.stdout != "42\n":
        raise OracleError(
            f"{compiler.toolchain.spec} cannot build and run a program "
            f"({_cause(compilation, execution)}); check its linker and standard library"
        )


def _cause(compilation: Compilation, otherwise: object) -> str:
    if compilation.timed_out:
        return "it timed out"
    if compilation.crash is not None:
        return one_line(compilation.crash.message)
    for diagnostic in compilation.diagnostics:
        if diagnostic.level == "error":
            # A linker's own words come last, after its long command line.
            return one_line(": ".join((diagnostic.message, *diagnostic.children[-1:])))
    return one_line(otherwise)
