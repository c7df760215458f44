"""Whether a program still gives the failure of a sighting: alone, or made smaller."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from msgspec.structs import replace

from generators.program import unit_of
from generators.variants.in_place import without_closures
from harness.checks import Failure
from harness.checks.analyzer.cases import restart_analyzers
from harness.engine.crashes import site_of
from harness.engine.questions import CHECK, Reply
from harness.judge.pipeline import Pipeline
from harness.judge.triage.findings import Sighting
from harness.sources.program import Program


def failures_alone(pipeline: Pipeline, program: Program, sighting: Sighting) -> Sequence[Failure]:
    """What the sighting's check gives when the program has rustc to itself."""
    # A known cause is not worth the seconds that a new rust-analyzer takes to start.
    if not sighting.known:
        restart_analyzers(pipeline.compilers)
    alone = pipeline.asking(alone=True)
    if sighting.change != "shared":
        return alone.failures([program], sighting.basis, sighting.toolchain)[0]
    # One check by itself cannot tell what only follows from an earlier one's change.
    [failures] = alone.without_reference().failures([program], sighting.basis, sighting.toolchain)
    return [replace(failure, change="shared") for failure in failures]


def nearest(failures: Sequence[Failure], sighting: Sighting) -> Failure | None:
    """After another case's error rustc skips some of its own checks, and may fail further on."""
    near = [
        failure
        for failure in failures
        if sighting.is_like(failure)
        or failure.verdict.name == sighting.verdict == "crashes"
        or (sighting.known and failure.known in (sighting.known, ""))
    ]
    return min(near, key=lambda each: (bool(each.known), not sighting.is_like(each)), default=None)


class _Crashed(Exception):
    def __init__(self, program: Program) -> None:
        self.program = program


class SameFailure:
    """The shrinker's test, for a sighting of the `original` program."""

    def __init__(self, pipeline: Pipeline, wanted: Sighting, original: Program) -> None:
        self._pipeline = pipeline if wanted.is_contrast else pipeline.without_reference()
        self._wanted, self._original = wanted, original
        self._tested = pipeline.compilers[wanted.toolchain]

    def __call__(self, programs: Sequence[Program]) -> list[Program]:
        wanted, pipeline = self._wanted, self._until_a_crash(programs)
        try:
            failures = pipeline.failures(programs, wanted.basis, wanted.toolchain)
        except _Crashed as crashed:
            others = [program for program in programs if program is not crashed.program]
            return self._valid([crashed.program]) or self(others)
        pairs = zip(programs, failures, strict=True)
        failing = [program for program, own in pairs if any(map(wanted.is_still, own))]
        return self._valid(failing) if wanted.kind in ("capture", "ice", "borrowck") else failing

    def _until_a_crash(self, programs: Sequence[Program]) -> Pipeline:
        """Each crash costs a call of rustc, and one is all that is needed."""
        wanted = self._wanted
        # What another compiler does, or which cause fits, is known only once all are through.
        if not wanted.site or wanted.is_contrast or wanted.known or wanted.fits:
            return self._pipeline
        by_unit = {id(program.unit): program for program in programs if program.unit}

        def stop(reply: Reply) -> None:
            is_wanted = site_of(reply.crash) == wanted.site and not reply.errors
            if is_wanted and id(reply.unit) in by_unit:
                raise _Crashed(by_unit[id(reply.unit)])

        return self._pipeline.asking(on_crash=stop)

    def _valid(self, programs: list[Program]) -> list[Program]:
        """A dump or a crash comes before rustc has finished judging the program.

        So its code must pass as plain code, without closures, provided that the original's did.
        """
        if not self._tested.toolchain.can.build:
            return programs  # Its checks have had rustc confirm that.
        return self._valid_in_place(programs) if self._was_valid_in_place else programs

    @cached_property
    def _was_valid_in_place(self) -> bool:
        return bool(self._valid_in_place([self._original]))

    def _valid_in_place(self, programs: list[Program]) -> list[Program]:
        # A rejection is the compiler's fault only while the closures also keep to their bounds.
        keep_bounds = self._wanted.kind == "borrowck"
        flat = {
            program: (unit_of(without_closures(analysis.case, keep_bounds)), program.edition)
            for program in programs
            if (analysis := program.analysis(self._tested.book))
        }
        replies = self._tested.batcher.ask(CHECK, [*flat.values()])
        return [program for program, reply in zip(flat, replies, strict=True) if not reply.errors]
