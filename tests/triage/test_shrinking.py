from contextlib import closing
from itertools import islice

import pytest

from generators import reductions
from generators.seeds import Seed, parse_seed
from generators.tree import nodes as n
from generators.tree.walk import find
from generators.variants.live import _is_as_generated, live
from generators.variants.subject import subject_of
from harness.campaign.plan import Plan
from harness.campaign.storage.store import Run
from harness.checks.basis import Basis
from harness.checks.captures import Captures
from harness.judge.pipeline import Setup, open_pipeline
from harness.judge.triage.findings import sighting_of
from harness.judge.triage.isolating import isolate
from harness.judge.triage.replay import replay
from harness.sources.generated import Trial
from harness.sources.stored import program_of
from oracle.toolchain import find_toolchain
from reports.notes import cautions
from tests import cases
from tests.tampering import tampering


def shrunk(seed, check, toolchain):
    return replay(program_of(seed), seed, [check], Setup((toolchain,), 60), shrink=True)


def test_a_candidate_that_cannot_be_judged_is_counted_and_passed_over(wrapper, monkeypatch):
    setup = Setup((find_toolchain(str(tampering(wrapper, "mode"))),), 60)
    with closing(open_pipeline(setup)) as pipeline:
        seeds = [parse_seed(str(number)) for number in range(20)]
        found = pipeline.failures([Trial(seed.case()) for seed in seeds], Basis("captures"), 0)
        seed, [failure] = next(pair for pair in zip(seeds, found, strict=True) if pair[1])
        judge = Captures.judge

        def fussy(self, replies, trial, analysis):
            assert len(trial.unit.text) % 5
            return judge(self, replies, trial, analysis)

        monkeypatch.setattr(Captures, "judge", fussy)
        sighting = sighting_of(str(seed), failure, pipeline.compilers[0].book, failure.program)
        finding = isolate(pipeline, sighting, 60)
    assert finding.shrinking.errors["AssertionError in fussy"] > 0
    assert len(finding.sighting.program().unit.text) < len(failure.program.unit.text)


def test_a_pass_that_breaks_is_shown_and_leaves_the_rest_to_the_others(wrapper, monkeypatch):
    def breaking(case):
        yield case
        raise IndexError

    monkeypatch.setattr(reductions, "PASSES", (breaking, *reductions.PASSES))
    toolchain = find_toolchain(str(tampering(wrapper, "mode")))
    whole = shrunk(cases.ASSIGNS_A_VARIABLE, "captures", toolchain)
    assert len(whole.smallest.source) < len(whole.source)
    plan = Plan(1, 1, None, "default", (), ("captures",), 60, (1, 1), None, 1)
    [note] = cautions(Run(plan, (toolchain,), "", "", findings=whole.smallest.findings))
    assert "of harness's own" in note and "IndexError in breaking" in note


@pytest.mark.parametrize("profile", ["default", "unstable", "lifetimes"])
def test_no_pass_breaks_on_a_generated_case(profile):
    for number in range(15):
        trial = Trial(Seed(number, profile).case())
        assert sum(1 for each in trial.passes() for _ in islice(each(), 20)) > 0


def test_a_pattern_on_a_never_value_has_no_parts_to_start_from():
    cases = (Seed(number, "unstable").case() for number in range(3000))
    case = next(each for each in cases if "Never" in Trial(each).unit.needs and coerces_never(each))
    assert all(each != case for each in reductions.variables.inner_scrutinees(case))


def coerces_never(case):
    return any(type(e.value) is n.Syntax and e.value.text == "{0}" for e in find(case, n.Let))


@pytest.mark.parametrize("seed", ["g5-unstable-5", "g5-lifetimes-5", "g5-invalid-5", "7"])
def test_a_stored_program_comes_back_whole(seed):
    trial = Trial(parse_seed(seed).case())
    again = program_of(trial.packed())
    assert again.case == trial.case


def test_a_rejected_program_is_not_shrunk_into_one_that_breaks_its_fn_bound(toolchain):
    smallest = shrunk(cases.INDEXES_UNDER_AN_FN_BOUND, "borrowck", toolchain).smallest
    assert "call_fn(" in smallest.source
    assert [finding.id for finding in smallest.findings] == ["indexed-array-wrong-mode"]


@pytest.mark.parametrize("broken", [n.Block(), n.Let(n.Wild(), n.Loop(None, n.Block()))])
def test_what_shrinking_has_broken_is_not_run(broken):
    subject = subject_of(parse_seed("7").case())
    assert live(subject, {}) is not None
    assert live(subject_of(subject.followed_by(broken, subject.statement)), {}) is None


def test_no_generated_case_is_taken_for_broken():
    subjects = filter(None, (subject_of(Seed(number).case()) for number in range(400)))
    assert all(map(_is_as_generated, subjects))
