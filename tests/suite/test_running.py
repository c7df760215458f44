"""`harness suite DIR`, against the real rustc, and against compilers that misbehave."""

import json
import subprocess
from pathlib import Path

import pytest
from msgspec.structs import replace

from harness.errors import BadInput
from harness.suite.attempts import Attempt, Source, attempt, rustc_release
from harness.suite.command import parse_command
from harness.suite.index import Known, Program, Rejected, Runs, read_suite
from harness.suite.judging import Judge
from harness.suite.running import selected
from harness.suite.writing import write_suite
from tests.suite.compilers import ARGUMENTS, leaving, outcomes_in, run, script
from tests.support import harness

TWIN = Program("twin", "twin.rs", 2021, ("rule",), (), "nothing", Runs(7))
WRONG = replace(TWIN, name="wrong", file="wrong.rs", expected=Rejected(5, 4, 5), twin="twin")
RUNS = Attempt("twin", "runs", exit_code=7)


def attempt_with(body, tmp_path):
    command = parse_command(script(tmp_path / "cc", body) + " {source} {out}")
    return attempt(Source("wrong", "wrong.rs", 2021, ""), command, 0.5 if "sleep" in body else 60)


def test_rustc_passes_but_for_a_known_cause(suite, folder, rustc, local_toolchain, tmp_path):
    release = rustc_release(parse_command(f"{rustc} {ARGUMENTS}"), 60)
    assert f"1.{release}." in local_toolchain.version
    [test] = [t for t in suite.index.tests if t.name == "pattern_initialized_2"]
    [known] = test.known
    has_it = not known.ended_in or release < int(known.ended_in.removeprefix("1."))

    only = [f"--only={test.name}", "--only=edition2018_whole_2"]
    done, outcomes = run(folder, tmp_path, f"{rustc} {ARGUMENTS}", *only)
    assert done.exit_code == 0, done.stdout
    assert outcomes.pop(test.name) == ("skipped" if has_it else "passed")
    assert {*outcomes.values()} == {"passed"}
    assert (known.cause in done.stdout) == has_it
    assert "lacks" not in done.stdout
    assert "This run leaves out" in done.stdout
    assert 'id="pattern.initialized"' in (tmp_path / "suite.html").read_text(encoding="utf-8")


def test_a_suite_of_format_1_still_runs(rustc, tmp_path):
    done, outcomes = run(Path(__file__).with_name("format1"), tmp_path, f"{rustc} {ARGUMENTS}")
    assert (done.exit_code, [*outcomes.values()]) == (0, ["passed"] * 4)


def test_rustc_forced_to_2018_fails(folder, rustc, tmp_path):
    compiler = rustc + " --edition 2018 {source} -o {out}"
    done, outcomes = run(folder, tmp_path, compiler, "--only=use_field_1")
    assert (done.exit_code, {*outcomes.values()}) == (1, {"failure"})
    assert "  1  error[E0506]: cannot assign to `x.1`" in done.stdout
    assert "has no `{edition}`" in done.stdout


@pytest.mark.parametrize("edition", [2018, 2021])
def test_rustc_accepts_the_valid_tests_as_one_crate(edition, suite, local_toolchain, tmp_path):
    """The model takes a program's types on trust, and the whole suite is too slow for each push."""
    modules = [
        f"mod {each.name} {{\n{suite.sources[each.name]}}}\n"
        for each in suite.index.tests
        if each.edition == edition and type(each.expected) is Runs and not each.known
    ]
    assert modules
    command = [local_toolchain.command, f"--edition={edition}", "--crate-type=lib", "-"]
    command += ["--emit=metadata", f"--out-dir={tmp_path}"]
    done = subprocess.run(command, input="".join(modules), text=True, capture_output=True)
    assert done.returncode == 0, done.stderr


@pytest.mark.long
def test_rustc_passes_the_whole_suite(folder, rustc, tmp_path):
    """The short format has no notes, so the error itself must be at the line."""
    compiler = f"{rustc} --error-format=short {ARGUMENTS}"
    done = harness("suite", folder, "--compiler", compiler, "--out", tmp_path)
    assert done.returncode == 0, done.stdout
    assert "lacks" not in done.stdout
    assert len(outcomes_in(tmp_path)) == len(read_suite(folder).index.tests)


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("kill -SEGV $$", "gives up (signal 11)"),
        ("exit 101", "gives up (exit code 101)"),
        ("echo 'wrong.rs:5: thread panicked at'; exit 101", "gives up (exit code 101)"),
        ("exit 255", "gives up (exit code 255)"),
        ("exit 127", "gives up (exit code 127)"),
        ("echo 'wrong.rs:5: internal compiler error'; exit 1", "gives up (exit code 1)"),
        ("echo 'LLVM ERROR: cannot select'; exit 1", "gives up (exit code 1)"),
        ("echo 'wrong.rs:5:1: sorry, unimplemented: it'; exit 1", "gives up (exit code 1)"),
        ("sleep 60", "the compiler does not end"),
        ("true", "writes no program"),
        ('touch "$2"', "cannot be started"),
        (leaving("kill -ABRT $$"), "dies (signal 6)"),
        (leaving("sleep 60"), "does not end"),
    ],
)
def test_a_crash_or_a_hang_is_no_rejection(body, words, tmp_path):
    judge = Judge({"wrong": attempt_with(body, tmp_path), "twin": RUNS}, {"twin": TWIN})
    result = judge.result(WRONG)
    assert result.outcome == "failed"
    assert words in result.observed


@pytest.mark.parametrize("status", [1, 2, 101, 255])
def test_an_error_at_the_marked_line_is_a_rejection(status, tmp_path):
    done = attempt_with(f'echo "$1:5:1: error"; exit {status}', tmp_path)
    assert (done.result, done.lines) == ("rejected", (5,))


@pytest.mark.parametrize(
    ("output", "error"),
    [
        ("warning: w\nerror[E1]: no\n --> wrong.rs:5:1", "error[E1]: no"),
        ("wrong.rs: In function f:\nwrong.rs:5:1: error: no", "error: no"),
        ("wrong.rs(5,1): Error: no", "Error: no"),
        ('"wrong.rs", line 5: no', "no"),
        ("thread 'rustc' (4711) panicked at x.rs:1", "thread 'rustc' panicked at x.rs:1"),
    ],
)
def test_the_first_error_names_no_test(output, error, tmp_path):
    assert attempt_with(f"cat <<'E'\n{output}\nE\nexit 1", tmp_path).error == error


@pytest.mark.parametrize(
    ("lines", "names_lines", "twin", "outcome"),
    [
        ((5,), True, RUNS, "passed"),
        ((9, 4), True, RUNS, "passed"),
        ((), False, RUNS, "passed"),
        ((), True, RUNS, "failed"),
        ((6,), True, RUNS, "failed"),
        ((5,), True, Attempt("twin", "rejected"), "failed"),
        ((5,), True, RUNS._replace(exit_code=0), "failed"),
        ((5,), True, RUNS._replace(text="ok"), "failed"),
    ],
)
def test_a_rejection_needs_its_twin_and_its_line(lines, names_lines, twin, outcome):
    attempts = {"wrong": Attempt("wrong", "rejected", "", lines), "twin": twin}
    assert Judge(attempts, {"twin": TWIN}, names_lines).result(WRONG).outcome == outcome


@pytest.mark.parametrize(
    ("done", "rustc", "outcome"),
    [
        (Attempt("twin", "rejected", "", (5, 2)), 90, "known"),
        (Attempt("twin", "rejected", "", (5,)), None, "failed"),
        (Attempt("twin", "rejected", "", (5,)), 89, "failed"),
        (Attempt("twin", "rejected", "", (5,)), 100, "failed"),
        (Attempt("twin", "rejected", "", (9, 5)), 99, "failed"),
        (Attempt("twin", "rejected"), 99, "failed"),
        (Attempt("twin", "broken", "crashes", (5,)), 99, "failed"),
        (Attempt("twin", "runs", exit_code=8), 99, "failed"),
    ],
)
def test_a_cause_explains_only_what_it_predicts_of_a_rustc_that_has_it(done, rustc, outcome):
    known = Known("cause", "", Rejected(5, 5, 5), began_in="1.90", ended_in="1.100")
    judge = Judge({"twin": done}, {}, rustc=rustc)
    assert judge.result(replace(TWIN, known=(known,))).outcome == outcome


def test_a_compiler_that_only_borrows_the_name_is_not_rustc(tmp_path):
    compiler = script(tmp_path / "cc", r"printf 'rustc 1.90.0 (mrustc v0.11)\nbinary: rustc\n'")
    assert rustc_release(parse_command(compiler + " {source} {out}"), 60) is None


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("", "lacks {source} and {out}"),
        ("sh {source}", "lacks {out}"),
        ("sh {src} {out}", "has {src}"),
        ("sh '{source} {out}", "quotes"),
        ("sh {source} && cp a {out}", "no shell"),
        ("no-such-compiler {source} {out}", "not found"),
    ],
)
def test_a_bad_command_is_named(command, words):
    with pytest.raises(BadInput) as error:
        parse_command(command)
    assert words in str(error.value)


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda index: index.update(format=3), "has format 3"),
        (lambda index: index.update(tests=[]), r"\$.tests"),
        (lambda index: index.update(rules={}), "`rules` lacks"),
        (lambda index: index["tests"].append(index["tests"][0]), "2 tests are named"),
        (lambda index: index["tests"][0].pop("expected"), "`expected`"),
        (lambda index: index["tests"][0].update(file="../a.rs"), "inside the suite"),
        (lambda index: index["tests"][0].update(twin="none"), "`twin`"),
        (lambda index: index["basics"][0].update(file="../a.rs"), "inside the suite"),
        (lambda index: index["basics"][0]["expected"].update(exit_code=0), "must print, or exit"),
        (lambda index: None, "cannot read .*rs"),
    ],
)
def test_a_damaged_suite_is_named(damage, words, folder, tmp_path):
    index = json.loads((folder / "index.json").read_text(encoding="utf-8"))
    damage(index)
    (tmp_path / "index.json").write_text(json.dumps(index), encoding="utf-8")
    with pytest.raises(BadInput, match=words):
        read_suite(tmp_path)


def test_a_selection_of_nothing_is_an_error(folder):
    index = read_suite(folder).index
    for patterns, edition in ((["use.field", "typo"], None), ([], 2015)):
        with pytest.raises(BadInput):
            selected(index, patterns, edition, False)
    assert {(t.edition, t.unspecified) for t in selected(index, [], 2018, True)} == {(2018, "")}


@pytest.mark.parametrize("name", ["README.md", "index.json", "tests/use_field_1.rs"])
def test_a_folder_that_holds_something_else_is_left_alone(name, folder, tmp_path):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine", encoding="utf-8")
    with pytest.raises(BadInput, match="would be replaced"):
        write_suite(read_suite(folder), tmp_path)
    assert [p.read_text(encoding="utf-8") for p in tmp_path.rglob("*.*")] == ["mine"]
