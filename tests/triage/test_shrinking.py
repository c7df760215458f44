import pytest

from generators.seeds import Seed, parse_seed
from generators.tree import nodes as n
from generators.variants.live import _is_as_generated, live
from generators.variants.subject import subject_of
from harness.causes.holding import Setup
from harness.causes.pipeline import Checker
from harness.checks.captures import Captures
from harness.sources.generated import Trial
from harness.triage import shrinking
from harness.triage.findings import sighting_of
from harness.triage.replay import replay
from harness.triage.shrinking import Shrinker
from oracle.toolchain import find_toolchain
from tests import cases
from tests.tampering import tampering


def test_a_candidate_that_cannot_be_judged_is_passed_over(wrapper, monkeypatch):
    checker = Checker(Setup((find_toolchain(str(tampering(wrapper, "mode"))),), 60))
    seeds = [parse_seed(str(number)) for number in range(20)]
    found = checker.check_one([Trial(seed.case()) for seed in seeds], "captures", 0)
    seed, result = next((s, each) for s, each in zip(seeds, found, strict=True) if each.failures)
    judge, refused = Captures.judge, []

    def fussy(self, replies, trial, analysis):
        if len(trial.unit.text) % 5 == 0:
            refused.append(trial)
            raise AssertionError
        return judge(self, replies, trial, analysis)

    monkeypatch.setattr(Captures, "judge", fussy)
    sighting = sighting_of(
        str(seed), 0, result.trial, result.failures[0], checker.compilers[0].book
    )
    smallest = Shrinker(checker, sighting, seed.case()).shrink(seed)
    checker.close()
    assert refused
    assert len(smallest.unit.text) < len(result.trial.unit.text)


def test_a_pass_that_breaks_on_a_case_leaves_the_rest_to_the_others(wrapper, monkeypatch):
    def breaking(case):
        yield case
        raise IndexError

    monkeypatch.setattr(shrinking, "PASSES", (breaking, *shrinking.PASSES))
    toolchain = find_toolchain(str(tampering(wrapper, "mode")))
    whole = replay(parse_seed(cases.ASSIGNS_A_VARIABLE), ["captures"], toolchain, 60, (), True)
    assert len(whole.smallest.source) < len(whole.source)


def test_a_rejected_program_is_not_shrunk_into_one_that_breaks_its_fn_bound(toolchain):
    shrunk = replay(
        parse_seed(cases.INDEXES_UNDER_AN_FN_BOUND), ["borrowck"], toolchain, 60, (), True
    ).smallest
    assert "call_fn(" in shrunk.source
    assert [finding.known for finding in shrunk.findings] == ["indexed-array-wrong-mode"]


@pytest.mark.parametrize("broken", [n.Block(), n.Let(n.Wild(), n.Loop(None, n.Block()))])
def test_what_shrinking_has_broken_is_not_run(broken):
    subject = subject_of(parse_seed("7").case())
    assert live(subject, {}) is not None
    assert live(subject_of(subject.followed_by(broken, subject.statement)), {}) is None


def test_no_generated_case_is_taken_for_broken():
    subjects = filter(None, (subject_of(Seed(number).case()) for number in range(400)))
    assert all(map(_is_as_generated, subjects))
