"""Against a real rust-analyzer. A server is slow to start, so few tests have their own."""

import json

import pytest

from harness.api import case_of
from harness.checks.analyzer.cases import HOVERED
from harness.checks.running import run_checks
from harness.engine.looking import analyzer_of, every_bar
from harness.engine.tested import CompilerUnderTest
from harness.sources.generated import Trial
from oracle.compiler import Compiler
from oracle.health import check_analyzer
from tests.support import UNSHRUNK, fuzz, harness

PROGRAM = """\
pub fn f(mut p: (String, u8), s: Box<u8>) {
    let _write = || p.1 = 1;
    let _read = || p.0.len();
    let _give = || drop(s);
}
"""


def test_one_server_shows_closures_and_errors_and_is_held_to_the_model(analyzer):
    with Compiler(analyzer, 120) as compiler:
        server = analyzer_of(compiler)
        new, old = (server.look(PROGRAM, year, every_bar(PROGRAM)) for year in (2021, 2018))
        broken = server.look("fn f() -> u8 { let x = ; }", 2021, [])
        check_analyzer(compiler)
        trials = [Trial(case_of(f"g5-default-{number}")) for number in range(1, 9)]
        results = run_checks(trials, ["captures", "ice"], CompilerUnderTest(compiler))
    assert [(each.kind, each.size, each.captures) for each in new.hovers.values()] == [
        ("FnMut", 8, (("p.1", "Mutable"),)),
        ("Fn", 8, (("p.0", "Immutable"),)),
        ("FnOnce", 8, (("s", "ByValue"),)),
    ]
    assert (new.errors, new.crash, len(old.hovers)) == ((), None, 3)
    assert "syntax-error" in [each.code for each in broken.errors]
    agreed = [each for each in results if each.outcome == "agreed"]
    assert sum(each.answers["captures"].figures.get(HOVERED, 0) for each in agreed) >= 3


def test_doctor_says_that_the_source_of_the_standard_library_is_missing(analyzer, tmp_path):
    (tmp_path / "core").mkdir()
    done = harness("doctor", "--toolchain", analyzer.spec, env={"RUST_SRC_PATH": str(tmp_path)})
    assert done.returncode == 3
    assert "lacks the standard library's source" in done.stderr


@pytest.mark.long
def test_doctor_and_check(analyzer, tmp_path):
    done = harness("doctor", "--toolchain", analyzer.spec)
    assert done.returncode == 0 and "shows closures" in done.stdout
    (tmp_path / "own.rs").write_text(PROGRAM)
    done = harness("check", tmp_path / "own.rs", "--toolchain", analyzer.spec, "--json")
    assert done.returncode == 0
    assert [each["outcome"] for each in json.loads(done.stdout)["closures"]] == ["agreed"] * 3


@pytest.mark.long
def test_it_introduces_nothing_beside_itself(analyzer, tmp_path):
    flags = ("--baseline", analyzer.spec, UNSHRUNK)
    done, result = fuzz(tmp_path, analyzer, *flags, count=10, seed="g5-default-1")
    assert done.returncode == 0 and result["closures"] > 10
    assert "are the same compiler" in done.stdout


@pytest.mark.long
def test_it_is_asked_about_invalid_programs(analyzer, tmp_path):
    done, result = fuzz(tmp_path, analyzer, UNSHRUNK, count=25, seed="g5-invalid-1")
    assert done.returncode in (0, 1) and result["checks"]["invalid"] >= 20
    assert result["unreached"]["planted_errors"] == []
