"""The file of expected failures."""

import pytest

from harness.errors import BadInput
from harness.suite.expecting import read_expected
from tests.suite.compilers import faulty, run
from tests.support import harness

CRASH = "kill -SEGV $$"


def test_it_is_written_and_then_holds_the_compiler_to_it(suite, folder, tmp_path):
    listed = tmp_path / "ci/expected.txt"

    def run_failing(names, *more):
        compiler = faulty(tmp_path / "cc", suite, dict.fromkeys(names, CRASH))
        only = "--only=drop_fields_[12]"
        return run(folder, tmp_path / "out", compiler, only, "--expected-failures", listed, *more)

    done, outcomes = run_failing(["drop_fields_1"], "--bless")
    assert done.exit_code == 0
    assert outcomes == {"drop_fields_1": "skipped", "drop_fields_2": "passed"}
    assert "Must run: 1 of 2 passed; 1 failed as expected." in done.stdout
    assert listed.read_text(encoding="utf-8").splitlines()[1:] == ["drop_fields_1"]
    assert run_failing(["drop_fields_1"])[0].exit_code == 0

    done, outcomes = run_failing(["drop_fields_2"])
    assert (done.exit_code, {*outcomes.values()}) == (1, {"failure"})
    assert "--bless takes it off the list\n       in drop_fields_1\n" in done.stdout
    assert "1 of 2 passed; 1 failed; 1 passed unexpectedly." in done.stdout

    listed.write_text("# ours\nuse_field_1 # not run\ndrop_fields_1\ngone_1\n", encoding="utf-8")
    assert run_failing(["drop_fields_2"], "--bless")[0].exit_code == 0
    assert listed.read_text(encoding="utf-8") == "# ours\nuse_field_1 # not run\ndrop_fields_2\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig"])
def test_it_is_read_however_it_was_saved(encoding, suite, tmp_path):
    (tmp_path / "list").write_text("use_field_1 \r\n\r\n\tuse_move_1# é", encoding, newline="")
    lines = read_expected(tmp_path / "list", suite.index, will_bless=False)
    assert [line.name for line in lines] == ["use_field_1", "", "use_move_1"]


@pytest.mark.parametrize(
    ("text", "will_bless", "words"),
    [
        (None, False, "add --bless to write it"),
        ("use_field_1\nuse_feild_2\n", False, "list:2: the suite has no test 'use_feild_2'"),
        ("u\0s\0e\0", True, "save it as UTF-8"),
        ("Somebody's notes\n", True, "list:1: .* is not a test's name"),
    ],
)
def test_a_bad_file_is_named(text, will_bless, words, suite, tmp_path):
    if text:
        (tmp_path / "list").write_text(text, encoding="utf-8")
    with pytest.raises(BadInput, match=words):
        read_expected(tmp_path / "list", suite.index, will_bless)


def test_blessing_needs_a_file(folder):
    done = harness("suite", folder, "--compiler", "sh {source} {out}", "--bless")
    assert done.returncode == 2
    assert "add --expected-failures FILE" in done.stderr
