"""From a failing program of a corpus to a finding. It is shrunk by its syntax."""

from __future__ import annotations

import contextlib
import re
import time
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from msgspec.structs import replace

from generators.corpus.reductions import simpler, smaller, text_of, tidied
from generators.corpus.wrapping import Wrapped, seed_of, wrapped_of
from generators.gates import UNSTABLE, gates_in
from generators.tree.nodes import Case
from harness.causes.entries import Known
from harness.causes.matching import match_for
from harness.causes.pipeline import Checker
from harness.checks import Failure
from harness.checks.text.wrapped import (
    CORPUS,
    Judged,
    compiled,
    flags_of,
    judge,
    output_of,
    program_of,
)
from harness.model.predict import Analysis
from harness.reader.source import syntax_of
from harness.sources.features import features_of_tree
from harness.triage.evidence.gathering import of_crash
from harness.triage.findings import Evidence, Example, Finding, Sighting
from harness.triage.isolating import FLAKY, NOT_SHRUNK, as_known, new_finding, title_of
from oracle.errors import Flood, UnreadableOutput
from oracle.parsing.diagnostics import lines_between

# The budget is in candidates, so that the result is the same anywhere; the clock is a backstop.
_MOST_CANDIDATES = 1500
_MOST_SECONDS = 90.0
_LONGEST_OUTPUT = 12_000
# One gate turns on both of these.
_WRITTEN = {".use": r"\.\s*use\b", "use closures": r"\buse\s*[|{]"}
_OWN_OPAQUE = re.compile(r"define_opaque|fn (\w+)[^{;]*->[^{;]*\bimpl\b[^{;]*\{.*\b\1\(", re.S)


def judged(checker: Checker, toolchain: int, wrapped: Wrapped) -> Judged | None:
    """None if the program does not compile as it was, or does not run the same way twice."""
    tested = checker.compilers[toolchain]
    if compiled(wrapped.original, wrapped, tested).status != 0:
        return None
    outputs = {output_of(wrapped.original, wrapped, tested) for _ in range(2 * wrapped.runs)}
    if len(outputs) > 1 or None in outputs:
        return None
    return judge(wrapped, tested, checker.known[toolchain].only, next(iter(outputs), None))


def sighting_of(wrapped: Wrapped, toolchain: int, failure: Failure) -> Sighting:
    wrapped = replace(wrapped, runs=failure.kind == "runtime")
    features = () if failure.known else _features(wrapped)
    return Sighting(
        seed_of(wrapped), toolchain, CORPUS, failure.kind, failure.symptom, features,
        len(wrapped.source), failure.known,
    )  # fmt: skip


def isolate(checker: Checker, sighting: Sighting, shrink: bool) -> Finding:
    began, wrapped = time.monotonic(), wrapped_of(sighting.seed)
    if (result := _failing(checker, sighting, wrapped)) is None:
        finding = new_finding(sighting, FLAKY, _program(wrapped))
        return replace(
            finding, flaky=True, covers=sighting.features, feature_sets=[sighting.features]
        )
    if shrink:
        wrapped, result = _shrunk(checker, sighting, wrapped, result)
    features = _features(wrapped)
    finding = new_finding(
        replace(sighting, seed=seed_of(wrapped)),
        features if shrink else NOT_SHRUNK,
        _evidence(wrapped, result, checker, sighting.toolchain),
    )
    finding.feature_sets, finding.shrink_seconds = [features], round(time.monotonic() - began, 2)
    if shrink:
        finding.shrunk, finding.title = True, title_of(sighting.symptom, features)
        finding.covers = tuple(each for each in features if each in sighting.features)
    return as_known(
        finding, match_for(checker.known[sighting.toolchain].entries, sighting, features)
    )


def without_compiler(sighting: Sighting, known: Sequence[Known]) -> Finding:
    finding = new_finding(sighting, NOT_SHRUNK, _program(wrapped_of(sighting.seed)))
    finding.feature_sets = [sighting.features]
    return as_known(finding, match_for(known, sighting, sighting.features))


def _failing(checker: Checker, sighting: Sighting, wrapped: Wrapped) -> Judged | None:
    with contextlib.suppress(UnreadableOutput, Flood):
        # Most candidates lose the crash, and then the original need not be compiled.
        tested = checker.compilers[sighting.toolchain]
        if sighting.kind == "ice" and compiled(wrapped.source, wrapped, tested).crash is None:
            return None
        result = judged(checker, sighting.toolchain, wrapped)
        failure = result.failure if result else None
        if failure and (failure.symptom, failure.known) == (sighting.symptom, sighting.known):
            return result
    return None


def _shrunk(
    checker: Checker, sighting: Sighting, best: Wrapped, result: Judged
) -> tuple[Wrapped, Judged]:
    """After a success it goes on from the same place, until a whole pass finds nothing."""
    deadline, tried, skip, improved = time.monotonic() + _MOST_SECONDS, {best}, 0, False

    def candidates() -> Iterator[Wrapped]:
        return chain(smaller(best, syntax_of(text_of(best))), simpler(best))

    while len(tried) < _MOST_CANDIDATES and time.monotonic() < deadline:
        for at, candidate in islice(enumerate(candidates()), skip, None):
            if (
                candidate in tried
                or syntax_of(text_of(candidate)).has_error > syntax_of(text_of(best)).has_error
            ):
                continue
            tried.add(candidate)
            found = _failing(checker, sighting, candidate)
            if found or len(tried) >= _MOST_CANDIDATES or time.monotonic() > deadline:
                best, result = (candidate, found) if found else (best, result)
                skip, improved = at, True
                break
        else:
            if not improved:
                break
            skip, improved = 0, False
    found = _failing(checker, sighting, tidied(best))
    return (tidied(best), found) if found else (best, result)


def _features(wrapped: Wrapped) -> tuple[str, ...]:
    """As far as the reader gets, in the words that known findings use."""
    text, gates = wrapped.source, gates_in(wrapped.source)
    case = Case(wrapped.edition, (), ())
    found = features_of_tree(case, Analysis(case))
    with contextlib.suppress(Exception):
        case = program_of(wrapped).case(wrapped.edition)
        own = tuple(each for each in case.types if not each.foreign)
        found |= features_of_tree(replace(case, types=own), Analysis(case))
    found |= {
        f"unstable {name}"
        for name, part in UNSTABLE.items()
        if part.gates[0] in gates and re.search(_WRITTEN.get(name, ""), text)
    }
    found |= {
        each
        for each in ("async closure", "async block")
        if each in wrapped.form.replace("move ", "")
    }
    if _OWN_OPAQUE.search(text):
        found |= {
            "defining scope",
            *["pattern on opaque"] * bool(re.search(r"let [(&A-Z]|match", text)),
        }
    return tuple(sorted(found))


def _program(wrapped: Wrapped) -> Evidence:
    said = f"Made from {wrapped.origin}, by putting a part of it in a closure."
    return Evidence(wrapped.source, wrapped.edition, flags_of(wrapped), False, output=said)


def _evidence(wrapped: Wrapped, result: Judged, checker: Checker, toolchain: int) -> Evidence:
    failure, built, tested = result.failure, result.built, checker.compilers[toolchain]
    assert failure is not None
    program = _program(wrapped)
    said = built.crash.text if built.crash else lines_between(built.stderr, 1, len(wrapped.source))
    evidence = replace(
        program, rows=failure.rows, telltale=failure.telltale,
        output=f"{program.output}\n\n{said}"[:_LONGEST_OUTPUT],
        version=tested.compiler.verbose_version(),
    )  # fmt: skip
    if built.crash is not None:
        return of_crash(evidence, built.crash, tested)
    if failure.kind == "runtime":
        row = failure.rows[0]
        example = Example(wrapped.source, wrapped.edition, row.model, row.rustc)
        return replace(evidence, flags=wrapped.flags, runs=True, test="output", example=example)
    codes = (failure.error,) * bool(re.fullmatch(r"E\d+", failure.error))
    return replace(evidence, test="hang" if failure.kind == "hang" else "rejected", codes=codes)
