"""Proves that a compiler can do what the harness asks of it."""

from oracle.compiler import VALGRIND_SAW_HARM, Compiler
from oracle.errors import OracleError, one_line
from oracle.parsing.diagnostics import Compilation

_CLOSURE = """\
#![feature(rustc_attrs, stmt_expr_attributes)]
pub fn f(mut pair: (u8, u8)) { let _c = #[rustc_capture_analysis] || pair.1 = 1; }
"""
_HOVERED = "pub fn f(mut pair: (u8, u8)) { let _c =\n|| pair.1 = 1; }"
_PROGRAM = 'fn main() { let n = 21; let twice = || n * 2; println!("{}", twice()); }\n'
_HARMLESS_SO_FAR = "harmless so far"
_READS_FREED = f"""\
fn main() {{
    let owner = Box::new(1u8);
    let at: *const u8 = &*owner;
    drop(owner);
    eprintln!("{_HARMLESS_SO_FAR}");
    unsafe {{ at.read_volatile() }};
}}
"""
_WITHOUT_VALGRIND = (
    "a read of freed memory then shows only if the program notices it or dies, "
    "so an unsound program may pass as harmless"
)


def check_dump(compiler: Compiler) -> None:
    compilation = compiler.compile(_CLOSURE, 2021, ["--crate-type", "lib", "--emit", "metadata"])
    captures = [(c.place, c.mode) for dump in compilation.dumps for c in dump.minimum]
    if captures != [("pair[(1, 0)]", "Mutable")]:
        raise OracleError(
            f"{compiler.toolchain.compiling.spec} does not dump a simple closure's captures "
            f"({_cause(compilation, f'it gave {captures}')}); use another --toolchain"
        )


def check_analyzer(compiler: Compiler) -> None:
    """Starting it tries a closure and a syntax error, but leaves a crash for the cases to meet."""
    view = compiler.analyzer({}).look(_HOVERED, 2021, [(2, 1)])
    captures = [each for hover in view.hovers.values() for each in hover.captures]
    if captures != [("pair.1", "Mutable")]:
        said = view.crash.message if view.crash else f"it gave {captures}"
        raise OracleError(
            f"{compiler.toolchain.spec} does not show a simple closure's captures "
            f"({'it timed out' if view.timed_out else one_line(said)}); use another --toolchain"
        )


def check_link(compiler: Compiler) -> None:
    compilation, execution = compiler.run(_PROGRAM, 2021)
    if execution is None or execution.stdout != "42\n":
        raise OracleError(
            f"{compiler.toolchain.spec} cannot build and run a program "
            f"({_cause(compilation, execution)}); check its linker and standard library"
        )


def check_valgrind(compiler: Compiler) -> None:
    """It must see a read of freed memory, and nothing before that."""
    if not compiler.has_valgrind():
        place = "in the image" if compiler.toolchain.runner == "docker" else "on PATH"
        raise OracleError(f"none {place}; {_WITHOUT_VALGRIND}")
    compilation, execution = compiler.run(_READS_FREED, 2021, valgrind=True)
    if execution is None:
        raise OracleError(f"not tried, as no program links ({_cause(compilation, 'no output')})")
    # The program runs twice, the second time under valgrind.
    before = execution.stderr.partition(_HARMLESS_SO_FAR)[2].partition(_HARMLESS_SO_FAR)[0].strip()
    if execution.status != VALGRIND_SAW_HARM:
        said = one_line(before or "it said nothing")
        raise OracleError(f"misses a read of freed memory ({said}); {_WITHOUT_VALGRIND}")
    if "Invalid" in before or "uninitialised" in before:
        raise OracleError(
            f"reports errors in harmless code ({one_line(before)}); upgrade it or take it off "
            "PATH, or harmless programs will count as unsound"
        )


def valgrind_state(compiler: Compiler) -> str:
    """In words. harness works without it."""
    try:
        check_valgrind(compiler)
    except OracleError as error:
        return str(error)
    return "works"


def _cause(compilation: Compilation, otherwise: object) -> str:
    if compilation.timed_out:
        return "it timed out"
    if compilation.crash is not None:
        return one_line(compilation.crash.message)
    if errors := compilation.errors:
        # A linker's own words come last, after its long command line.
        return one_line(": ".join((errors[0].message, *errors[0].children[-1:])))
    return one_line(otherwise)
