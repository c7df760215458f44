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
from tests.cases import STORED
from tests.support import causes_of

CAUSES = causes_of("rust-analyzer")
# The causes that 1.95 has. Its answers depend on the files that it has seen, so the order matters.
NAMES = (
    "ignores-edition", "async-closure-captures-nothing", "inner-move", "pointer-or-union-borrowed",
    "ignores-packed", "struct-update-moves-base", "let-else-moves", "slice-pattern-moves",
    "variant-pattern-moves", "if-let-not-borrowed", "match-captures-whole",
    "captures-behind-shared-reference", "moves-out-of-box", "splits-drop-type", "closure-is-copied",
    "coerced-wildcard-not-moved", "element-needs-mut", "reference-pattern-mismatch",
    "box-borrowed-uniquely", "assignment-reborrows", "call-borrows-reference",
)  # fmt: skip
SHOWING = {f"analyzer-{name}": STORED[f"analyzer-{name}"] for name in NAMES}


def test_each_cause_fits_the_case_that_shows_it(analyzer):
    assert SHOWING.keys() == {e.id for e in CAUSES if "1.95" in e.seen}
    causes = Causes([Held(each, tuple(each.forms)) for each in CAUSES])
    with Compiler(analyzer, 120) as compiler:
        tested = CompilerUnderTest(compiler)
        for name, word in SHOWING.items():
            trial = Trial(parse_seed(word).case())
            answers = [answers_to(check, [trial], tested)[0] for check in ("captures", "ice")]
            failures = [each for answer in answers for each in answer.failures]
            fitting = {e.entry.id for each in failures for e in causes.fitting(each, TODAY)}
            is_due = failures or " 1.95." in analyzer.version
            assert name in fitting or not is_due, name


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
