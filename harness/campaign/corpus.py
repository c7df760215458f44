"""A run on other people's programs: which there are, and what a worker does with some of them."""

from __future__ import annotations

import hashlib
import os
import random
import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import msgspec

from generators.corpus.sites import Site, sites_in
from generators.corpus.wrapping import BORROWING, FORMS, Wrapped, forms_for
from generators.gates import named_by
from harness.campaign.plan import Plan
from harness.campaign.storage.store import BatchResult
from harness.campaign.storage.tally import NOT_COMPILING, RUN, WITH_A_REASON, Tally, add_counts
from harness.causes.holding import Setup
from harness.causes.pipeline import checker_for
from harness.checks.running import OUTCOMES
from harness.checks.text.wrapped import CORPUS, Judged, compiled, has_own_macro, judge, output_of
from harness.engine.tested import CompilerUnderTest
from harness.errors import BadInput
from harness.model.rulebook import Rulebook
from harness.reader.directives import SUITE_EDITION, directives_of
from harness.reader.source import MOST_BYTES, syntax_of
from harness.sources.folders import walk_folder
from harness.triage.corpus import sighting_of
from oracle.errors import Flood, UnreadableOutput

# This many cases in a row come from one program, which is then compiled as it is only once.
_IN_A_ROW = 8
_ASYNC_SINCE = (1, 85, 0)
_MOST_NOTES = 10
_FRAMES = 20_000
_EDITIONS = ("2015", "2018", "2021", "2024")
# A program that can see when a value is dropped, or where code is, may rightly notice a closure.
_INTROSPECTS = ("Drop", "_count", "Weak", "type_name", "Location", "column!", "acktrace", ":p}")
_OUTCOMES = {"ice": "crashed", "hang": "timed_out"}


class Sample(msgspec.Struct, frozen=True):
    """One revision of a file, with its modules."""

    name: str
    text: str
    edition: int
    flags: tuple[str, ...]


class Corpus(NamedTuple):
    samples: list[Sample]
    notes: list[str]

    @property
    def digest(self) -> str:
        return hashlib.sha256(msgspec.json.encode(self.samples)).hexdigest()[:16]

    def of_batch(self, plan: Plan, batch: int) -> list[tuple[Sample, int]]:
        """Each case's program, and how many cases of that program come before it."""
        order = list(range(len(self.samples)))
        random.Random(plan.seed).shuffle(order)
        cases = []
        for seed in plan.seeds(batch):
            turn, within = divmod(seed.number - plan.seed, _IN_A_ROW)
            passes, at = divmod(turn, len(order))
            cases.append((self.samples[order[at]], passes * _IN_A_ROW + within))
        return cases


def load_corpus(folder: Path, edition: int | None) -> Corpus:
    if not folder.is_dir():
        raise BadInput(f"--corpus {folder} is not a folder; give one that has Rust files")
    found, samples, unfit = walk_folder(folder, into_packages=True), [], 0
    default = str(edition or (SUITE_EDITION if found.is_suite else 2021))
    for crate in found.crates:
        path = crate.stretches[0].path
        for each in directives_of(crate.files[path]):
            name = os.path.relpath(path, folder) + f"#{each.revision}" * bool(each.revision)
            fits = (each.edition or default) in _EDITIONS and len(crate.text) <= MOST_BYTES // 2
            if fits and not (each.expects_errors or each.crates):
                # Only the first line may start with `#!`, and only harness's own header counts.
                text = re.sub(r"\A#!(?!\s*\[).*|^[ \t]*//@.*", "", crate.text, flags=re.M)
                samples.append(Sample(name, text, int(each.edition or default), each.flags))
            else:
                unfit += 1
    notes = [f"Left out: {why}." for _, why in found.problems[:_MOST_NOTES]]
    counts = {
        "more paths that cannot be read": len(found.problems) - len(notes),
        "files that are not Rust": found.other_files,
        "programs that expect errors, need another crate or are too large": unfit,
    }
    notes += [f"Left out, {what}: {count:,}." for what, count in counts.items() if count]
    if not samples:
        raise BadInput(" ".join([f"--corpus {folder} has no Rust program to use.", *notes]))
    return Corpus(samples, notes)


def run_corpus_batch(
    setup: Setup, plan: Plan, batch: int, cases: Sequence[tuple[Sample, int]]
) -> BatchResult:
    sys.setrecursionlimit(_FRAMES)
    checker, tally, sightings = checker_for(setup), Tally(), []
    for tested in checker.compilers:
        tested.require_diagnostics()
    forms = tuple(_forms(setup, plan))
    for sample, number in cases:
        if (wrapped := _case(sample, number, forms, plan)) is None:
            continue
        results = {
            at: result
            for at, tested in enumerate(checker.compilers)
            if (result := _judged(wrapped, tested, checker.known[at].only))
        }
        if not results:
            add_counts(tally.figures, {NOT_COMPILING: 1})
            continue
        failures = {at: each.failure for at, each in results.items() if each.failure}
        sightings += [sighting_of(wrapped, *each) for each in failures.items()]
        outcomes = [_OUTCOMES.get(each.kind, "mismatched") for each in failures.values()]
        tally.cases, tally.closures = tally.cases + 1, tally.closures + 1
        add_counts(tally.outcomes, {min(outcomes, key=OUTCOMES.index, default="agreed"): 1})
        add_counts(tally.checked, {CORPUS: 1})
        first = next(iter(results.values()))
        counted = [WITH_A_REASON, *[f"refused, as {each}" for each in first.reasons]]
        add_counts(tally.figures, dict.fromkeys(counted if first.reasons else [RUN] * first.ran, 1))
    return BatchResult(batch, tally, sightings)


def _forms(setup: Setup, plan: Plan) -> Iterator[str]:
    has_async = all(each.release >= _ASYNC_SINCE for each in setup.toolchains)
    lacks_use = "use closures" in named_by(plan.without)
    return (f for f in FORMS if (has_async or "async" not in f) and not (lacks_use and f == "use"))


def _case(sample: Sample, number: int, forms: tuple[str, ...], plan: Plan) -> Wrapped | None:
    """None once every way to put a closure in the program has been taken."""
    if number >= len(ways := _ways(sample, forms, plan.seed)):
        return None
    (site, form), data = ways[number], sample.text.encode()
    # A variable that is declared in the closure is dropped at its end.
    same = form in BORROWING and not (site.binds and site.kind == "statements")
    quiet = "fn main" in sample.text and not any(word in sample.text for word in _INTROSPECTS)
    hides_jump = site.kind != "tail" and has_own_macro(data[site.start : site.end].decode())
    before, body, after = data[: site.start], data[site.start : site.end], data[site.end :]
    return Wrapped(
        before.decode(), body.decode(), after.decode(), site.kind, form, sample.edition,
        sample.flags, site.in_async, site.result, site.may_diverge,
        plan.runs and same and quiet and not hides_jump, sample.name,
    )  # fmt: skip


@lru_cache(maxsize=4)
def _ways(sample: Sample, forms: tuple[str, ...], seed: int) -> list[tuple[Site, str]]:
    data = sample.text.encode()
    sites = sites_in(data, syntax_of(data))
    ways = [(site, form) for site in sites for form in forms_for(site, data, sample.edition, forms)]
    random.Random(f"{seed} {sample.name}").shuffle(ways)
    return ways


def _judged(
    wrapped: Wrapped, tested: CompilerUnderTest, quirks: Mapping[str, Rulebook]
) -> Judged | None:
    """None if the program does not compile as it is."""
    original = Wrapped(
        wrapped.before + wrapped.body + wrapped.after,
        "",
        "",
        "tail",
        "plain",
        wrapped.edition,
        wrapped.flags,
    )
    try:
        if not _compiles(original, tested):
            return None
        return judge(wrapped, tested, quirks, _output(original, tested) if wrapped.runs else None)
    except (UnreadableOutput, Flood):
        # A flag or an attribute of the program can make rustc print anything.
        return None


@lru_cache(maxsize=256)
def _compiles(original: Wrapped, tested: CompilerUnderTest) -> bool:
    return compiled(original.original, original, tested).status == 0


@lru_cache(maxsize=64)
def _output(original: Wrapped, tested: CompilerUnderTest) -> str | None:
    """None unless it ends, and in the same way twice."""
    first, second = (output_of(original.original, original, tested) for _ in range(2))
    return first if first == second else None
