"""What the suite says of a compiler that is young, or broken, or no compiler at all."""

import re

import pytest

from tests.suite.compilers import faulty, leaving, run, script

SCREEN = 24
NO_SCORE = r"Must run: 0 of \d+ passed.*\nMust be rejected: 0 of \d+ passed"


@pytest.mark.parametrize(
    ("body", "error"),
    [
        (leaving("echo ok"), "exits with the wrong code"),
        (leaving("exit 42"), "variables and sums (basics/variables.rs)"),
        ('echo "$1:9:1: error: no crate core"; exit 1', "(basics/exit.rs): error: no crate core"),
        ("echo 'LLVM ERROR: cannot select'; exit 1", "LLVM ERROR: cannot select"),
    ],
)
def test_what_fails_the_smallest_programs_scores_nothing(
    body, error, suite, folder, tmp_path, monkeypatch
):
    """It is given by a relative path, though it runs in another folder."""
    monkeypatch.chdir(tmp_path)
    script(tmp_path / "cc", f'echo "$1" >>"{tmp_path}/log"; {body}')
    done, outcomes = run(folder, tmp_path / "out", "sh cc {source} {out}")
    assert (done.exit_code, {*outcomes.values()}) == (1, {"failure"})
    assert re.search(NO_SCORE, done.stdout)
    assert error in done.stdout
    assert len(done.stdout.splitlines()) <= 8
    assert len((tmp_path / "log").read_text(encoding="utf-8").split()) == len(suite.index.basics)
    assert "use.field" not in (tmp_path / "out/suite.html").read_text(encoding="utf-8")


def test_lacks_and_failures_by_their_first_error_fit_on_a_screen(suite, folder, tmp_path):
    others = [basic.name for basic in suite.index.basics if not basic.is_vital]
    faults = {
        "|".join(others): 'echo "$1:1: error: lacks ${2##*/}"; kill -ABRT $$',
        "borrowck_*": r"""printf 'warning: w\n%s:3:1: error: no `Fn`\nerror: more' "$1"; exit 1""",
        "drop_*": 'echo " ::error::${2##*/}"; exit 1',
    }
    compiler = faulty(tmp_path / "cc", suite, faults)
    done, outcomes = run(folder, tmp_path, compiler, "--only=borrowck.*", "--only=drop.*")
    lines = done.stdout.splitlines()
    assert done.exit_code == 1
    assert len(lines) <= SCREEN
    assert sum(line.startswith("  - ") for line in lines) == len(others)
    assert "  - a check of borrows (basics/borrows.rs): " in done.stdout
    alike = sum(name.startswith("borrowck_") for name in outcomes)
    assert f"{alike:5}  error: no `Fn`" in lines
    assert "with other errors" in done.stdout
    assert not any(line.lstrip().startswith("::") for line in lines)
    assert "::error::drop_variables_1" in (tmp_path / "suite.html").read_text(encoding="utf-8")


def test_dying_or_accepting_scores_only_where_a_test_must_run(suite, folder, tmp_path):
    faults = ["echo 'LLVM ERROR: no'; exit 1", "echo 'out of cheese'; exit 1", leaving("exit 9")]
    rejected = [test.name for test in suite.index.tests if test.twin][: len(faults)]
    compiler = faulty(tmp_path / "cc", suite, dict(zip(rejected, faults, strict=True)))
    done, outcomes = run(folder, tmp_path, compiler, *[f"--only={name}" for name in rejected])
    ran = len(outcomes) - len(rejected)
    assert done.exit_code == 1
    assert f"Must run: {ran} of {ran} passed.\n" in done.stdout
    assert "Must be rejected: 0 of 3 passed; 3 failed.\n" in done.stdout


def test_a_cause_of_rustcs_excuses_no_other_compiler(suite, folder, tmp_path):
    test = next(t for t in suite.index.tests if t.known and not t.twin and not t.unspecified)
    fault = f'echo "$1:{test.known[0].instead.line}:1: error: no"; exit 1'
    compiler = faulty(tmp_path / "cc", suite, {test.name: fault})
    done, outcomes = run(folder, tmp_path, compiler, f"--only={test.name}")
    assert (done.exit_code, outcomes) == (1, {test.name: "failure"})
    assert test.known[0].cause not in done.stdout
