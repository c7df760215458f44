"""The suite that ships: its form, and that it is still what the model says."""

import re
import subprocess
from collections import Counter

import pytest

from harness.model.catalogue import RULES
from harness.model.mutants import mutants
from harness.model.rulebook import TODAY
from harness.suite.index import Rejected, Runs, read_suite
from harness.suite.writing import write_suite
from tests.suite.choosing.predicting import mutated, tells
from tests.suite.choosing.search import finished, reason_for, references_of, search
from tests.support import harness

STALE = "run `python -m tests.suite.choosing`"


def files_in(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_the_model_gives_every_result_and_each_mutant_fails_its_test(suite):
    tests = {each.name: each for each in suite.index.tests}
    sources = [suite.sources[name] for name in tests]
    finals = dict(zip(tests, finished(sources, tests.values()), strict=True))
    for name, test in tests.items():
        assert (finals[name].expected(), finals[name].known()) == (test.expected, test.known), STALE
    for listed, mutant in zip(suite.index.mutants, mutants(), strict=True):
        assert (listed.rule, listed.change) == (mutant.rule.id, mutant.change), STALE
        if test := tests.get(listed.fails):
            under = finals[test.name].under
            assert tells(*under(TODAY), under(mutated(TODAY, mutant.rule, mutant.change)))
            assert all(each.ended_in for each in test.known), "a known cause could excuse it"
            assert not reason_for(mutant), "it is said to be unobservable, and is not"
        else:
            assert listed.reason == reason_for(mutant) != "", STALE


def test_each_test_is_short_stable_named_for_its_rule_and_marked(suite):
    assert len(suite.index.tests) >= 200
    for test in suite.index.tests:
        source = suite.sources[test.name]
        lines = source.splitlines()
        assert len(lines) <= 40
        assert not re.search(r"feature\(|rustc_|extern crate", source)
        assert test.name.startswith(re.sub(r"\W", "_", test.rules[0]))
        assert lines[0] == f"//@ edition: {test.edition}"
        assert tuple(re.findall(r"//@ reference: (.+)", source)) == test.references != ()
        assert references_of(RULES[test.rules[0]]) in ((), test.references)
        marked = [at + ("//~v" in line) for at, line in enumerate(lines, 1) if "//~" in line]
        assert marked == ([test.expected.line] if type(test.expected) is Rejected else [])


def code_of(suite, program):
    return re.sub("//.*", "", suite.sources[program.name])


def test_only_the_rule_about_a_macro_uses_one(suite):
    using = [p for p in suite.index.programs if re.search(r"\w!|derive", code_of(suite, p))]
    assert {test.rules[0] for test in using} == {"use.format"}


def test_a_test_names_the_library_only_for_a_rule_about_it(suite):
    """But for the traits that it asks of a closure, and `Drop`."""
    library = r"\b(std|core|Box|Option|Result|Some|Ok|Vec|String)\b|(?<!fn )\bdrop\("
    using = {t.rules[0] for t in suite.index.tests if re.search(library, code_of(suite, t))}
    about_boxes = {"drop.contents", "escape.behind-mutable", "kind.called", "mode.unique"}
    others = {rule for rule in using if not re.search("box|deref|layout", rule)} - about_boxes
    assert others == {"escape.bound", "traits.pointer"}


def test_only_a_test_of_order_prints_and_the_others_exit_with_what_they_compute(suite):
    codes, idle = Counter(), []
    for test in suite.index.tests:
        code, is_of_order = code_of(suite, test), test.observes.startswith("drops")
        assert ("putchar" in code) == is_of_order
        if type(test.expected) is Runs and not is_of_order:
            assert 1 < test.expected.exit_code < 101
            codes[test.expected.exit_code] += 1
            if re.search(r"\n    \d+\n}|exit\(\d", code):
                idle.append(test)
    assert max(codes.values()) < codes.total() / 10
    # To poll a future takes much of `std`, and a function that calls itself would not return.
    assert all("async" in code_of(suite, t) or t.rules[0] == "pattern.opaque" for t in idle)


def test_the_basics_have_no_closure(suite):
    assert len(suite.index.basics) > 2
    assert not any("|" in code_of(suite, basic) for basic in suite.index.basics)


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
