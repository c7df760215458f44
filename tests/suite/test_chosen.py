"""The suite that ships: its form, and that it is still what the model says."""

import re
import subprocess

import pytest

from harness.model.catalogue import RULES
from harness.model.mutants import mutants
from harness.model.rulebook import TODAY
from harness.suite.index import Rejected, read_suite
from harness.suite.writing import shipped_suite, write_suite
from tests.suite.choosing.predicting import REJECTED, cases_of, mutated, results, tells
from tests.suite.choosing.search import expectation, known_of, reason_for, references_of, search
from tests.support import harness

STALE = "run `python -m tests.suite.choosing`"


@pytest.fixture(scope="module")
def suite():
    return shipped_suite()


def files_in(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_the_model_gives_every_result_and_each_mutant_fails_its_test(suite):
    tests = {each.name: each for each in suite.index.tests}
    cases = dict(zip(tests, cases_of([suite.sources[name] for name in tests]), strict=True))

    def under(test):
        return lambda book: results(cases[test.name], test.edition, test.observes, book)

    def result_of(test):
        return REJECTED if type(test.expected) is Rejected else test.expected.stdout

    for name, test in tests.items():
        [result], source = under(test)(TODAY), suite.sources[name]
        assert expectation(result, source, test.observes) == test.expected, STALE
        assert known_of(under(test), result, source, test.observes) == test.known, STALE
    for listed, mutant in zip(suite.index.mutants, mutants(), strict=True):
        assert (listed.rule, listed.change) == (mutant.rule.id, mutant.change), STALE
        if test := tests.get(listed.fails):
            assert tells(result_of(test), under(test)(mutated(TODAY, mutant.rule, mutant.change)))
            assert all(each.ended_in for each in test.known), "a known cause could excuse it"
            assert not reason_for(mutant), "it is said to be unobservable, and is not"
        else:
            assert listed.reason == reason_for(mutant) != "", STALE


def test_each_test_is_short_stable_named_for_its_rule_and_marked(suite):
    assert len(suite.index.tests) >= 200
    for test in suite.index.tests:
        source = suite.sources[test.name]
        lines = source.splitlines()
        assert len(lines) <= 25
        assert not re.search(r"feature\(|rustc_|extern crate", source)
        assert test.name.startswith(re.sub(r"\W", "_", test.rules[0]))
        assert lines[0] == f"//@ edition: {test.edition}"
        assert tuple(re.findall(r"//@ reference: (.+)", source)) == test.references != ()
        assert references_of(RULES[test.rules[0]]) in ((), test.references)
        marked = [at + ("//~v" in line) for at, line in enumerate(lines, 1) if "//~" in line]
        assert marked == ([test.expected.line] if type(test.expected) is Rejected else [])


def test_it_is_written_the_same_each_time_and_read_back(suite, tmp_path):
    write_suite(suite, tmp_path / "a")
    done = harness("suite", "--out", tmp_path / "b", env={"PYTHONHASHSEED": "7", "PATH": ""})
    assert done.returncode == 0
    assert files_in(tmp_path / "a") == files_in(tmp_path / "b")
    assert read_suite(tmp_path / "b") == suite
    [named] = re.findall(r"tests/\w+\.rs", (tmp_path / "b/README.md").read_text(encoding="utf-8"))
    assert (tmp_path / "b" / named).exists()


@pytest.mark.long
def test_the_search_chooses_what_ships(suite):
    assert search() == suite, STALE


@pytest.mark.long
def test_rustfmt_has_nothing_to_change(suite, tmp_path):
    write_suite(suite, tmp_path)
    for edition in {each.edition for each in suite.index.tests}:
        files = [each.file for each in suite.index.tests if each.edition == edition]
        subprocess.run(
            ["rustfmt", "--check", f"--edition={edition}", *files], cwd=tmp_path, check=True
        )
