"""rust-analyzer's known causes: their triggers, and their reproducers on a real one."""

import json

import pytest

from generators.reductions.editing import is_coherent
from generators.seeds import parse_seed
from harness.causes.reproducers import attempt
from harness.causes.triggers.analyzer import TRIGGERS
from harness.checks.running import run_checks
from harness.engine.tested import CompilerUnderTest
from harness.model.rulebook import TODAY
from harness.sources.generated import Trial
from oracle.compiler import Compiler
from tests.analyzer.test_commands import run
from tests.support import UNSHRUNK, causes_of, fuzz

CAUSES = causes_of("rust-analyzer")
# Of `g4-default`.
SEEDS = {
    "old-edition": 100023, "async-closure": 100269, "inner-move": 101944,
    "pointer-or-union": 100276, "packed-field": 101420, "struct-update": 102007,
    "let-else": 101651, "slice-pattern": 100687, "variant-outside-match": 100704,
    "if-let": 101877, "match-on-parts": 100913, "behind-shared-reference": 100002,
    "move-out-of-box": 101552, "field-of-drop-type": 101985, "taken-closure": 101229,
    "annotated-wildcard": 100324, "deref-of-element": 800233, "reference-pattern": 100886,
    "write-in-box": 502232, "reference-assigned-by-parts": 401888, "called-reference": 402046,
    "own-non-exhaustive": 3721, "async-move-argument": 5346,
    "closure-of-opaque": 3513, "async-ref-parameter": 3158,
}  # fmt: skip


def test_every_trigger_is_tested_and_named_by_a_cause():
    named = {name for entry in CAUSES for name in entry.trigger}
    assert named == TRIGGERS.keys() == SEEDS.keys()


def test_a_defused_case_lacks_the_trigger_and_compiles(compiler):
    defused = []
    for name, number in SEEDS.items():
        trigger, trial = TRIGGERS[name], Trial(parse_seed(f"g4-default-{number}").case())
        assert trigger.is_in(trial, TODAY), name
        defused.append(Trial(trigger.defused(trial, TODAY)))
        assert not trigger.is_in(defused[-1], TODAY) and is_coherent(defused[-1].case), name
    results = run_checks(defused, ["ice"], CompilerUnderTest(compiler))
    assert {each.outcome for each in results} == {"agreed"}


def test_rustc_accepts_every_reproducer(compiler):
    for form in (form for entry in CAUSES for form in entry.forms):
        built = compiler.compile(form.source, form.edition, ("--crate-type=lib", "--emit=metadata"))
        assert built.status == 0, form.id


def test_each_reproducer_shows_its_bug_or_the_right_answer(analyzer):
    """Which of the two is recorded only for the versions that were tried."""
    with Compiler(analyzer, 120) as compiler:
        for entry in CAUSES:
            shown = {attempt(form, compiler).showing for form in entry.forms}
            if " 1.95." in analyzer.version:
                assert ("present" in shown) == ("1.95" in entry.seen), entry.id
            assert "unsure" not in shown, entry.id


@pytest.mark.long
def test_a_cause_accounts_for_a_case_that_is_unchecked_once_defused(analyzer, tmp_path):
    done, result = fuzz(tmp_path, analyzer, UNSHRUNK, count=1, seed="g4-default-601871")
    assert done.returncode == 0 and all(each["known"] for each in result["findings"])


def test_in_a_file_a_cause_accounts_only_for_the_closure_that_has_its_trigger(fake, tmp_path):
    """The fake one shows no capture at all, so it has the bug of async closures."""
    (tmp_path / "own.rs").write_text("pub fn f(x: u8) { let _a = async || x; let _b = || x; }\n")
    shown = run("check", tmp_path / "own.rs", "--toolchain", fake.spec, "--json")
    closures = json.loads(shown.stdout)["closures"]
    assert [each["outcome"] for each in closures] == ["mismatched"] * 2
    assert [each.get("known") for each in closures] == [
        "analyzer-async-closure-captures-nothing",
        None,
    ]
    assert shown.exit_code == 1
