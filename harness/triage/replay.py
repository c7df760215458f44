"""One seed, put through the checks again."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence

import msgspec
from msgspec.structs import replace

from generators.corpus.wrapping import Wrapped
from generators.program import standalone
from generators.seeds import Seed
from harness.causes.entries import load_known, within_reach
from harness.causes.holding import Setup, find_holding
from harness.causes.matching import match_for
from harness.causes.pipeline import Checker
from harness.checks import Failure
from harness.checks.running import CaseResult
from harness.checks.text.closures import Comparison
from harness.sources.features import features_of
from harness.sources.generated import Trial
from harness.triage import corpus
from harness.triage.evidence.examples import example_of
from harness.triage.evidence.gathering import evidence_of
from harness.triage.findings import Finding, sighting_of
from harness.triage.isolating import as_known, confirmed_match, new_finding, smallest_from
from oracle.toolchain import Toolchain


class Replay(msgspec.Struct, frozen=True):
    """Positions are those of `source`, which is the program without any attribute.

    `smallest` is the case shrunk for its gravest failure, if that was asked for.
    """

    source: str
    result: CaseResult
    comparisons: list[Comparison]
    findings: list[Finding]
    smallest: Replay | None = None


def replay(
    seed: Seed,
    checks: Sequence[str],
    toolchain: Toolchain,
    timeout: float,
    known_files: Sequence[str],
    shrink: bool,
    others: Sequence[Toolchain] = (),
) -> Replay:
    """`others` are asked too, since a refusal is a failure if one of them accepts the case."""
    toolchains = (toolchain, *others)
    known = load_known(known_files) if known_files else None
    with contextlib.closing(Checker(Setup(toolchains, timeout))) as checker:
        [[result, *_]] = checker.check([Trial(seed.case())], checks)
        if not result.failures:
            return _replay(seed, result, checker)
    # Only now is it worth the time that it takes to try the known findings.
    known = known or within_reach(load_known(), seed.profile)
    setup = find_holding([toolchain], timeout, known).setup
    setup = Setup(toolchains, timeout, (*setup.known, *[()] * len(others)))
    with contextlib.closing(Checker(setup)) as checker:
        [[result, *_]] = checker.check([Trial(seed.case())], checks)
        whole = _replay(seed, result, checker)
        if not shrink or not result.failures:
            return whole
        worst, _ = min(
            zip(result.failures, whole.findings, strict=True),
            key=lambda pair: (bool(pair[1].known), pair[1].kind != "ice"),
        )
        sighting = sighting_of(str(seed), 0, result.trial, worst, checker.compilers[0].book)
        _, start = confirmed_match(checker, sighting, result.trial)
        [[result, *_]] = checker.check([smallest_from(checker, sighting, start, seed)], checks)
        return replace(whole, smallest=_replay(seed, result, checker) if result.failures else None)


class WrappedReplay(msgspec.Struct, frozen=True):
    """`compiles` is of the program as it was. `reasons` are why the closure is rightly refused."""

    compiles: bool
    finding: Finding | None = None
    reasons: tuple[str, ...] = ()


def replay_wrapped(
    wrapped: Wrapped, toolchain: Toolchain, timeout: float, known_files: Sequence[str], shrink: bool
) -> WrappedReplay:
    setup = find_holding([toolchain], timeout, load_known(known_files)).setup
    with contextlib.closing(Checker(setup)) as checker:
        if (judged := corpus.judged(checker, 0, wrapped)) is None:
            return WrappedReplay(False)
        if judged.failure is None:
            return WrappedReplay(True, None, judged.reasons)
        sighting = corpus.sighting_of(wrapped, 0, judged.failure)
        return WrappedReplay(True, corpus.isolate(checker, sighting, shrink))


def finding_of(
    seed: Seed | None, result: CaseResult, failure: Failure, checker: Checker
) -> Finding:
    tested, entries = checker.compilers[0], checker.known[0].entries
    sighting = sighting_of(str(seed or ""), 0, result.trial, failure, tested.book)
    match, start = confirmed_match(checker, sighting, result.trial)
    if match is None and match_for(entries, sighting, ()):
        # Only shrinking can tell that a failure needs nothing unusual.
        shrunk = smallest_from(checker, sighting, start, seed)
        match = match_for(entries, sighting, features_of(shrunk.case, shrunk.analysis(tested.book)))
    evidence = evidence_of(result, failure, tested)
    evidence = replace(evidence, example=example_of(result, failure, tested))
    return as_known(new_finding(sighting, (), evidence), match)


def _replay(seed: Seed, result: CaseResult, checker: Checker) -> Replay:
    trial = result.trial
    source = standalone(trial.unit, trial.case.edition)
    analysis = trial.analysis(checker.compilers[0].book)
    reply = next(iter(result.replies.get("captures") or result.replies.get("uses", ())), None)
    comparisons = []
    for closure, (line, column) in source.closures[0].items():
        dump = reply.dumps.get(closure) if reply else None
        excused = reply is None or closure in reply.exempt or reply.crash or reply.timed_out
        reason = "rustc gave no captures for it" if dump is None and excused else ""
        prediction = analysis.closures[closure]
        comparisons.append(Comparison(line, column, analysis, prediction, dump, reason))
    findings = [finding_of(seed, result, failure, checker) for failure in result.failures]
    return Replay(source.text, result, comparisons, findings)
