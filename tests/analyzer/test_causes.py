"""rust-analyzer's known causes: their features, and their reproducers on a real one."""

import json

from generators.seeds import parse_seed
from harness.checks.running import answers_to
from harness.engine.tested import CompilerUnderTest
from harness.judge.causes.fitting import Causes, Held
from harness.judge.causes.reproducers import attempt
from harness.model.rulebook import TODAY
from harness.sources.generated import Trial
from oracle.compiler import Compiler
from tests.analyzer.test_commands import run
from tests.support import causes_of

CAUSES = causes_of("rust-analyzer")
# For each cause that 1.95 has, a case of `g4-default` that shows it.
SEEDS = {
    "ignores-edition": 100023, "async-closure-captures-nothing": 100269, "inner-move": 101944,
    "pointer-or-union-borrowed": 100276, "ignores-packed": 101420,
    "struct-update-moves-base": 102007, "let-else-moves": 101651, "slice-pattern-moves": 100687,
    "variant-pattern-moves": 100704, "if-let-not-borrowed": 101877, "match-captures-whole": 100913,
    "captures-behind-shared-reference": 100002, "moves-out-of-box": 101552,
    "splits-drop-type": 101985, "closure-is-copied": 101229, "coerced-wildcard-not-moved": 100324,
    "element-needs-mut": 800233, "reference-pattern-mismatch": 100886,
    "box-borrowed-uniquely": 502232, "assignment-reborrows": 338,
    "call-borrows-reference": 402046,
}  # fmt: skip


def test_each_cause_fits_the_case_that_shows_it(analyzer):
    assert {f"analyzer-{name}" for name in SEEDS} == {e.id for e in CAUSES if "1.95" in e.seen}
    causes = Causes([Held(each, tuple(each.forms)) for each in CAUSES])
    with Compiler(analyzer, 120) as compiler:
        tested = CompilerUnderTest(compiler)
        for name, number in SEEDS.items():
            trial = Trial(parse_seed(f"g4-default-{number}").case())
            answers = [answers_to(check, [trial], tested)[0] for check in ("captures", "ice")]
            failures = [each for answer in answers for each in answer.failures]
            fitting = {e.entry.id for each in failures for e in causes.fitting(each, TODAY)}
            is_due = failures or " 1.95." in analyzer.version
            assert f"analyzer-{name}" in fitting or not is_due, name


def test_rustc_accepts_every_reproducer(compiler):
    for form in (form for entry in CAUSES for form in entry.forms):
        built = compiler.compile(form.source, form.edition, ("--crate-type=lib", "--emit=metadata"))
        assert built.status == 0, form.id


def test_each_reproducer_shows_its_bug_or_the_right_answer(analyzer):
    """Which of the two is recorded only for the versions that were tried."""
    with Compiler(analyzer, 120) as compiler:
        for entry in CAUSES:
            shown = {attempt(form, compiler).showing for form in entry.forms}
            for release in ("1.95", "1.99"):
                if f" {release}." in analyzer.version:
                    assert ("present" in shown) == (release in entry.seen), entry.id
            assert "unsure" not in shown, entry.id


def test_in_a_file_a_cause_accounts_only_for_the_closure_that_has_its_features(fake, tmp_path):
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
