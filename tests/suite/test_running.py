"""`harness suite DIR`, against the real rustc, and against compilers that misbehave."""

import json
import shlex
import subprocess
from xml.etree import ElementTree

import pytest
from msgspec.structs import replace

from harness.errors import BadInput
from harness.suite.attempts import Attempt, attempt
from harness.suite.command import parse_command
from harness.suite.index import Known, Prints, Program, Rejected, read_suite
from harness.suite.judging import judged
from harness.suite.running import selected
from harness.suite.writing import shipped_suite, write_suite
from tests.support import harness

ARGUMENTS = "--edition {edition} {source} -o {out}"
TWIN = Program("twin", "twin.rs", 2021, ("rule",), (), "nothing", Prints("ok\n"))
WRONG = replace(TWIN, name="wrong", file="wrong.rs", expected=Rejected(5, 4, 5), twin="twin")
RUNS = Attempt("twin", "prints", "ok\n")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    write_suite(shipped_suite(), path := tmp_path_factory.mktemp("suite"))
    return path


@pytest.fixture
def rustc(local_toolchain):
    return shlex.quote(local_toolchain.command)


def script(path, body):
    path.write_text(f"#!/bin/sh\n{body}\n", encoding="utf-8")
    path.chmod(0o755)
    return shlex.quote(str(path))


def run(folder, out, compiler, *more, **options):
    done = harness("suite", folder, "--compiler", compiler, "--out", out, *more, **options)
    cases = ElementTree.parse(out / "junit.xml").iter("testcase")
    return done, {each.get("name"): next((c.tag for c in each), "passed") for each in cases}


def test_rustc_passes_but_for_a_known_cause(folder, rustc, tmp_path):
    only = ["--only=pattern.initialized", "--only=edition2018_whole_2"]
    done, outcomes = run(folder, tmp_path, f"{rustc} {ARGUMENTS}", *only)
    assert done.returncode == 0, done.stdout
    assert sorted(outcomes.values()) == ["passed"] * (len(outcomes) - 1) + ["skipped"]
    assert "let-needs-whole-packed-struct" in done.stdout
    assert "This run leaves out" in done.stdout
    assert 'id="pattern.initialized"' in (tmp_path / "suite.html").read_text(encoding="utf-8")


def test_rustc_forced_to_2018_fails(folder, rustc, tmp_path):
    compiler = rustc + " --edition 2018 {source} -o {out}"
    done, outcomes = run(folder, tmp_path, compiler, "--only=use.field")
    assert (done.returncode, {*outcomes.values()}) == (1, {"failure"})
    assert "FAILED use.field" in done.stdout
    assert "has no `{edition}`" in done.stdout


def test_a_compiler_that_accepts_everything_fails(folder, tmp_path):
    """It is given by a relative path, though it runs in another folder."""
    script(tmp_path / "cc", """printf '#!/bin/sh\\necho ok' >"$2"; chmod +x "$2" """)
    done, outcomes = run(
        folder, tmp_path / "out", "sh cc {source} {out}", "--only=use.*", cwd=tmp_path
    )
    tests = selected(read_suite(folder).index, ["use.*"], None, False)
    assert done.returncode == 1
    assert outcomes == {
        each.name: "passed" if each.expected == Prints("ok\n") else "failure" for each in tests
    }


@pytest.mark.parametrize("edition", [2018, 2021])
def test_rustc_accepts_the_valid_tests_as_one_crate(edition, local_toolchain, tmp_path):
    """The model takes a program's types on trust, and the whole suite is too slow for each push."""
    suite = shipped_suite()
    modules = [
        f"mod {each.name} {{\n{suite.sources[each.name]}}}\n"
        for each in suite.index.tests
        if each.edition == edition and type(each.expected) is Prints and not each.known
    ]
    assert modules
    command = [local_toolchain.command, f"--edition={edition}", "--crate-type=lib", "-"]
    command += ["--emit=metadata", f"--out-dir={tmp_path}"]
    done = subprocess.run(command, input="".join(modules), text=True, capture_output=True)
    assert done.returncode == 0, done.stderr


@pytest.mark.long
def test_rustc_passes_the_whole_suite(folder, rustc, tmp_path):
    """The short format has no notes, so the error itself must be at the line."""
    done, outcomes = run(folder, tmp_path, f"{rustc} --error-format=short {ARGUMENTS}")
    assert done.returncode == 0, done.stdout
    assert len(outcomes) == len(read_suite(folder).index.tests)


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("kill -SEGV $$", "crashes (signal 11)"),
        ("exit 101", "crashes (exit code 101)"),
        ("echo 'wrong.rs:5: thread panicked at'; exit 101", "crashes (exit code 101)"),
        ("exit 255", "crashes (exit code 255)"),
        ("exit 127", "crashes (exit code 127)"),
        ("echo 'wrong.rs:5: internal compiler error'; exit 1", "crashes (exit code 1)"),
        ("sleep 60", "the compiler does not end"),
        ("true", "writes no program"),
        ('touch "$2"', "cannot be started"),
        ("""printf '#!/bin/sh\\necho ok; exit 3' >"$2"; chmod +x "$2" """, "fails (exit code 3)"),
        ("""printf '#!/bin/sh\\nsleep 60' >"$2"; chmod +x "$2" """, "does not end"),
    ],
)
def test_a_crash_or_a_hang_is_no_rejection(body, words, tmp_path):
    command = parse_command(script(tmp_path / "cc", body) + " {source} {out}")
    done = attempt(WRONG, "", command, 0.5 if "sleep" in body else 60)
    result = judged(WRONG, {"wrong": done, "twin": RUNS}, {"twin": TWIN})
    assert result.outcome == "failed"
    assert words in result.observed


@pytest.mark.parametrize("status", [1, 2, 101, 255])
def test_an_error_at_the_marked_line_is_a_rejection(status, tmp_path):
    compiler = script(tmp_path / "cc", f'echo "$1:5:1: error"; exit {status}')
    done = attempt(WRONG, "", parse_command(compiler + " {source} {out}"), 60)
    assert (done.result, done.lines) == ("rejected", (5,))


@pytest.mark.parametrize(
    ("lines", "twin", "outcome"),
    [
        ((5,), RUNS, "passed"),
        ((9, 4), RUNS, "passed"),
        ((), RUNS, "passed"),
        ((6,), RUNS, "failed"),
        ((5,), Attempt("twin", "rejected"), "failed"),
        ((5,), Attempt("twin", "prints", ""), "failed"),
    ],
)
def test_a_rejection_needs_its_twin_and_its_line(lines, twin, outcome):
    attempts = {"wrong": Attempt("wrong", "rejected", "", lines), "twin": twin}
    assert judged(WRONG, attempts, {"twin": TWIN}).outcome == outcome


@pytest.mark.parametrize(
    ("done", "ended_in", "outcome"),
    [
        (Attempt("twin", "rejected", "", (5, 2)), "", "known"),
        (Attempt("twin", "rejected", "", (5,)), "1.94", "failed"),
        (Attempt("twin", "rejected", "", (9, 5)), "", "failed"),
        (Attempt("twin", "rejected"), "", "failed"),
        (Attempt("twin", "broken", "crashes", (5,)), "", "failed"),
        (Attempt("twin", "prints", "no\n"), "", "failed"),
    ],
)
def test_a_cause_explains_only_what_it_predicts(done, ended_in, outcome):
    test = replace(TWIN, known=(Known("cause", "", Rejected(5, 5, 5), ended_in),))
    assert judged(test, {"twin": done}, {}).outcome == outcome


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
        (lambda index: index.update(format=2), "has format 2"),
        (lambda index: index.update(tests=[]), r"\$.tests"),
        (lambda index: index.update(rules={}), "`rules` lacks"),
        (lambda index: index["tests"].append(index["tests"][0]), "2 tests are named"),
        (lambda index: index["tests"][0].pop("expected"), "`expected`"),
        (lambda index: index["tests"][0].update(file="../a.rs"), "inside the suite"),
        (lambda index: index["tests"][0].update(twin="none"), "`twin`"),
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


@pytest.mark.parametrize("name", ["notes.txt", "index.json", "tests/use_field_1.rs"])
def test_a_folder_that_holds_something_else_is_left_alone(name, folder, tmp_path):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine", encoding="utf-8")
    with pytest.raises(BadInput, match="something other"):
        write_suite(read_suite(folder), tmp_path)
    assert [p.read_text(encoding="utf-8") for p in tmp_path.rglob("*.*")] == ["mine"]
