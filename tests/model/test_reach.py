"""Every rule that stable Rust can reach comes up in a short run, and a run says which did not."""

import json
import subprocess
import sys
from collections import Counter
from types import SimpleNamespace

import pytest

from generators.seeds import Seed
from generators.table import missing_at
from generators.tree.nodes import Case
from generators.variants.subject import subject_of
from harness.campaign.options import level_for
from harness.checks.registry import CHECKS
from harness.checks.runtime import Ran
from harness.engine.escapes import escape_programs
from harness.engine.tested import CompilerUnderTest
from harness.engine.traces import live_program
from harness.model.catalogue import RULES
from harness.model.reach import within_reach
from harness.sources.generated import Trial


def rules_of(trial, tested):
    """As the checks count them, for a compiler that does what the model says."""
    case, analysis = trial.case, trial.analysis(tested.book)
    escapes = escape_programs([trial], tested).get(trial)
    reply = SimpleNamespace(diagnostics=())
    due = {
        "borrowck": subject_of(case) and case.probe and reply,
        "escape": escapes and reply,
        "runtime": live_program(trial, tested) and Ran(None, None, None),
        "migration": case.edition < 2021
        and SimpleNamespace(warned=reply, ran_fixed=None, escaped_fixed=escapes),
    }
    found = {rule for each in analysis.closures.values() for rule in each.rules}
    for name, replies in due.items():
        figures = CHECKS[name].measure(replies, trial, analysis) if replies else {}
        found |= {key for key, times in figures.items() if times}
    return found


@pytest.mark.long
@pytest.mark.parametrize("first", [1, 100_000, 7_654_321])
def test_every_rule_comes_up_three_times_in_1500_mixed_cases(first, compiler):
    tested, level = CompilerUnderTest(compiler), level_for([compiler.toolchain])
    grown = (Seed(number, "mixed", level=level).grown() for number in range(first, first + 1500))
    trials = [Trial(each) for each in grown if type(each) is Case]
    seen = Counter(rule for trial in trials for rule in rules_of(trial, tested))
    # These rules count only where rustc does differ over a closure and the code in place.
    for trial, replies in CHECKS["lifetimes"].ask(trials, tested).items():
        seen.update(CHECKS["lifetimes"].measure(replies, trial, trial.analysis(tested.book)))
    rules = within_reach(CHECKS, missing=missing_at(level) if level else ())
    print(sorted((seen[rule], rule) for rule in rules)[:10])
    assert {rule: seen[rule] for rule in rules if seen[rule] < 3} == {}


def test_reach_goes_by_checks_editions_and_compiler():
    stable = {*within_reach(CHECKS)}
    assert within_reach(CHECKS, unstable=True) == [*RULES]
    assert RULES.keys() - stable == {rule for rule in RULES if rule.startswith("unstable.")}
    assert "escape.borrow" in stable - {*within_reach(["captures"])}
    assert "migration.fix" in stable - {*within_reach(CHECKS, [2021, 2024])}
    assert "borrowck.disjoint" in stable - {*within_reach(CHECKS, [2018])}
    assert "traits.lending" in stable - {*within_reach(CHECKS, missing=missing_at(65))}


def test_a_run_lists_what_it_did_not_reach(compiler, tmp_path):
    words = ["--seed", "g5-default-1", "--count", "4", "--checks", "captures,runtime,invalid"]
    words += ["--toolchain", compiler.toolchain.spec, "--jobs", "1", "--out", str(tmp_path)]
    command = [sys.executable, "-m", "harness", "fuzz", *words]
    printed = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    summary = json.loads((tmp_path / "summary.json").read_text())
    unreached, figures = summary["unreached"], summary["figures"]
    assert all(unreached.values()) and [*unreached] == ["rules", "planted_errors", "ways"]
    assert not any(summary["rules"][rule] for rule in unreached["rules"])
    assert not any(rule.startswith(("borrowck.", "unstable.")) for rule in unreached["rules"])
    planted = {key.removeprefix("planted: ") for key in figures if key.startswith("planted: ")}
    assert planted and not planted & {*unreached["planted_errors"]}
    assert f"Not reached: {len(unreached['rules'])} rules, " in printed
    rule = unreached["rules"][0]
    assert f"rules not reached: {rule}" in (tmp_path / "summary.md").read_text().replace("\\", "")
    assert rule in (tmp_path / "report.html").read_text().partition('id="unreached"')[2][:900]
