"""Holds a run's known failures against the compiler of the night before.

A trigger is wide, so a new bug can hide behind one. It cannot if that compiler does better.
"""

from __future__ import annotations

import dataclasses
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, islice

from msgspec.structs import replace

from harness.campaign.resuming import all_known
from harness.campaign.storage.store import Run, Store
from harness.causes.holding import attempts_on, find_holding
from harness.causes.opening import pipeline_for
from harness.causes.setup import Setup, needing
from harness.tasks import RunAll
from harness.triage.changes import is_regression, seeming_fixes, with_reproducers
from harness.triage.evidence.filing import with_filed
from harness.triage.findings import Finding, History, Sighting, apart, sighting_of
from harness.triage.grouping import Budget, Grouper, Seen
from harness.triage.naming import new_finding
from harness.triage.retrying import finding_of
from oracle.compiler import Compiler
from oracle.toolchain import Toolchain

_CHUNK = 100


def with_regressions(
    run: Run, store: Store, pair: tuple[Toolchain, Toolchain], run_all: RunAll, budget: Budget
) -> list[Finding]:
    """The run's findings, with those added. `pair` is its first compiler, and last night's."""
    entries = all_known(run)
    holding = find_holding(Setup(pair[:1], run.plan.timeout), entries, run_all)
    # With the same causes on both sides, no regression gets a cause's name.
    setup = Setup(pair, run.plan.timeout, holding.setup.held * 2, has_baseline=True)
    absorbed = (
        seen
        for seen in chain.from_iterable(store.buckets())
        if not (each := seen[0]).toolchain
        if each.known
        or needing(setup.held[0], each.symptom, each.verdict, each.features, each.harm)
    )
    buckets: dict[str, list[Seen]] = defaultdict(list)
    for found in run_all(partial(_regressed, setup, chunk) for chunk in _chunks(absorbed)):
        for seen in found:
            buckets[seen[0].bucket].append(seen)
    ranked = [sorted(each, key=lambda s: (s[0].rank, s[0].seed)) for each in buckets.values()]
    grouper = Grouper(pair, lambda: [*map(iter, ranked)])
    grouper.group(setup, run_all, budget)
    forms = [*holding.attempts[0]]
    worse = [each.with_change("") for each in seeming_fixes(setup, holding.attempts[0], entries)]
    with Compiler(pair[0], run.plan.timeout) as compiler:
        for form, before in zip(forms, attempts_on(setup, 1, forms, run_all), strict=True):
            if is_regression(form, now := holding.attempts[0][form], before):
                entry = next(each for each in entries if form in each.forms)
                finding = _as_new(finding_of(entry, form, now, compiler))
                worse.append(with_filed(finding, compiler, thorough=False))
    from_cases = [
        each for each in apart(grouper.findings(setup.held)) if each.change == "introduced"
    ]
    history = History(origin="regression")
    marked = [replace(e.with_change(""), history=history, known=None) for e in from_cases]
    # One that no cause had absorbed is in the run already.
    own = {each.id for each in apart(run.findings)}
    found = [*run.findings, *[each for each in marked if each.id not in own]]
    unseen = [replace(each, history=history) for each in worse if each.id not in own]
    return with_reproducers(found, unseen)


def _as_new(finding: Finding) -> Finding:
    if finding.known is None:
        return finding
    sighting = replace(finding.sighting, fits=finding.known.id)
    new = new_finding(sighting, [f"reproducer of {finding.id}"], finding.evidence)
    return replace(new, counts=finding.counts, shrinking=finding.shrinking)


def _chunks(sightings: Iterator[Seen]) -> Iterator[list[Seen]]:
    return iter(lambda: list(islice(sightings, _CHUNK)), [])


def _regressed(setup: Setup, chunk: Sequence[Seen]) -> list[Seen]:
    pipeline = dataclasses.replace(pipeline_for(setup), defuses=False)
    book, found = pipeline.compilers[0].book, []
    for check in dict.fromkeys(sighting.check for sighting, _ in chunk):
        due = [seen for seen in chunk if seen[0].check == check]
        programs = [sighting.program() for sighting, _ in due]
        for (old, seconds), own in zip(due, pipeline.failures(programs, check, 0), strict=True):
            worse = (f for f in own if f.change == "introduced" and old.is_like(f))
            new: list[Sighting] = [sighting_of(old.seed, each, book) for each in worse]
            found += [(replace(each, packed=old.packed), seconds) for each in new[:1]]
    return found
