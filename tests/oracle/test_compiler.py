"""The same promises from both runners, against the real rustc."""

import signal
from collections.abc import Iterator
from pathlib import Path

import pytest

from oracle.compiler import Compiler
from oracle.errors import OracleError
from oracle.toolchain import find_toolchain

CHECK = ["--crate-type", "lib", "--emit", "metadata"]
FEATURES = "#![feature(rustc_attrs, stmt_expr_attributes)]\n"


@pytest.fixture(scope="module", params=["local", "docker"])
def rustc(request: pytest.FixtureRequest) -> Iterator[Compiler]:
    if request.param == "local":
        toolchain = request.getfixturevalue("local_toolchain")
    else:
        toolchain = find_toolchain(f"docker:{request.getfixturevalue('docker_image')}")
    with Compiler(toolchain, timeout=120) as compiler:
        yield compiler


def test_a_large_batch_is_dumped_whole(rustc: Compiler) -> None:
    case = "fn f{}(mut größe: (u8, u8)) {{ #[rustc_capture_analysis] || größe.1 = 1; }}\n"
    dumps = rustc.compile(FEATURES + "".join(map(case.format, range(1000))), 2021, CHECK).dumps
    assert sorted(dump.line for dump in dumps) == list(range(2, 1002))
    assert {(c.place, c.mode) for d in dumps for c in d.minimum} == {("größe[(1, 0)]", "Mutable")}


def test_spans_in_macros_point_at_the_call(rustc: Compiler) -> None:
    source = FEATURES + (
        "macro_rules! reader { ($x:ident) => { #[rustc_capture_analysis] || $x.0 } }\n"
        "fn f(a: (u8,), b: (u8,)) { let _c = reader!(a);\n"
        "    let _d = reader!(b);\n"
        '    let _e = #[rustc_capture_analysis] || { assert_eq!(a.0, 1); println!("{}", b.0) }; }'
    )
    dumps = rustc.compile(source, 2021, CHECK).dumps
    assert {d.line: [(c.place, c.line) for c in d.minimum] for d in dumps} == {
        3: [("a[(0, 0)]", 3)],
        4: [("b[(0, 0)]", 4)],
        5: [("a[(0, 0)]", 5), ("b[(0, 0)]", 5)],
    }


def test_an_error_that_quotes_a_full_disk_is_only_an_error(rustc: Compiler) -> None:
    source = '\nfn f() -> u8 { "No space left on device" }'
    (error,) = rustc.compile(source, 2021, CHECK).diagnostics
    assert (error.level, error.code, error.line, error.column) == ("error", "E0308", 2, 16)


def test_a_real_crash(rustc: Compiler) -> None:
    crash = rustc.compile("fn f() { 1 }", 2021, [*CHECK, "-Ztreat-err-as-bug"]).crash
    assert crash is not None
    assert crash.location.startswith("compiler/")
    assert "type-checking `f`" in crash.queries[0]


def test_a_program_runs_with_its_externs_and_awkward_flags(rustc: Compiler) -> None:
    source = r"""#[cfg(x = "it's $(a)\n`b`")]
        fn main() { print!("{}", other::N); eprint!("é"); std::process::exit(3) }"""
    flags = ["--cfg", 'x="it\'s $(a)\n`b`"']
    for n in ("1", "2"):
        _, ran = rustc.run(source, 2021, flags, externs={"other": f"pub const N: u8 = {n};"})
        assert ran is not None
        assert (ran.stdout, ran.stderr, ran.status, ran.timed_out) == (n, "é", 3, False)


def test_a_broken_extern_is_named(rustc: Compiler) -> None:
    with pytest.raises(OracleError, match="`other` does not compile"):
        rustc.compile("", 2021, CHECK, externs={"other": "nonsense"})


def test_a_rejected_program_is_not_run(rustc: Compiler) -> None:
    compilation, ran = rustc.run("fn main() { 1 }", 2021)
    assert (compilation.status, ran) == (1, None)


def test_outputs_do_not_accumulate_and_signals_are_negative(rustc: Compiler) -> None:
    rustc.compile("", 2021, CHECK)
    _, ran = rustc.run(
        """fn main() {
            for f in std::fs::read_dir(".").unwrap() { println!("{}", f.unwrap().path().display()) }
            std::process::abort()
        }""",
        2021,
    )
    assert ran is not None
    assert sorted(Path(line).name for line in ran.stdout.split()) == ["case", "case.rs"]
    assert (ran.status, ran.stderr) == (-signal.SIGABRT, "")


def test_a_hang_costs_only_its_own_compile(rustc: Compiler) -> None:
    externs = {"other": "pub const N: u8 = 1;"}
    endless = "#![allow(long_running_const_eval)] pub const N: u8 = loop {};"
    hung = rustc.compile(endless, 2021, CHECK, externs=externs, timeout=0.5)
    assert (hung.timed_out, hung.crash) == (True, None)
    assert rustc.compile("pub use other::N;", 2021, CHECK, externs=externs).status == 0


def test_a_program_that_floods_does_not_end(rustc: Compiler) -> None:
    _, ran = rustc.run('fn main() { loop { eprint!("{}", "x".repeat(1 << 20)) } }', 2021)
    assert ran is not None
    assert (ran.timed_out, ran.stderr[:3]) == (True, "xxx")
    assert rustc.compile("", 2021, CHECK).status == 0


GREEDY = """
use std::io::Write;
fn main() {
    for (name, _) in std::env::vars() { println!("{name}") }
    let limits = std::fs::read_to_string("/proc/self/limits").unwrap_or_default();
    assert!(!limits.lines().any(|line| line.contains("cpu") && line.contains("unlimited")));
    assert!(!cfg!(target_os = "linux") || Vec::<u8>::new().try_reserve(3 << 29).is_err());
    let mut file = std::fs::File::create("large").unwrap();
    for _ in 0..200 { file.write_all(&[1; 1 << 20]).unwrap() }
}
"""


def test_a_program_has_limits_and_a_bare_environment(rustc: Compiler, monkeypatch) -> None:
    monkeypatch.setenv("SECRET", "1")
    with Compiler(rustc.toolchain, 60) as fresh:
        _, ran = fresh.run(GREEDY, 2021)
        printed = fresh.printed(GREEDY, 2021, (), {}, run=True)
    assert (ran.status, ran.stderr) == (-signal.SIGXFSZ, "")
    for names in (ran.stdout.split(), printed.split()):
        assert "TMPDIR" in names and "SECRET" not in names


def test_a_program_that_cannot_be_started_is_no_result(wrapper) -> None:
    locking = wrapper("def alter(stderr): os.chmod('case', 0o644); return stderr")
    with (
        Compiler(find_toolchain(str(locking)), 60) as rustc,
        pytest.raises(OracleError, match="TMPDIR allows running programs"),
    ):
        rustc.run("fn main() {}", 2021)
