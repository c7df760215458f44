"""Programs that run, and what they print."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from generators.variants.live import BOUNDARY, Live, RunMode, live
from generators.variants.subject import subject_of
from generators.variants.watching import Path
from harness.engine.tested import CompilerUnderTest
from harness.model.places import Mode
from harness.sources.generated import Trial

# Each of these only saves time in building.
BUILD_FLAGS = ("-Ccodegen-units=1", "-Cpanic=abort", "-Cdebug-assertions=off", "-Cstrip=symbols")
UNWINDING_FLAGS = tuple(flag.replace("=abort", "=unwind") for flag in BUILD_FLAGS)


class Line(NamedTuple):
    """What a program printed in one mode."""

    words: list[str]

    def marked(self, mark: str) -> list[str]:
        return [word.removeprefix(mark) for word in self.words if word.startswith(mark)]

    def part(self, index: int) -> Line:
        """Before the first boundary, between the two, or after the second."""
        parts = " ".join(self.words).split(BOUNDARY)
        return Line(parts[index].split() if index < len(parts) else [])


def lines_of(trace: str | None) -> dict[RunMode, Line] | None:
    """None if the program did not get to the end."""
    lines = (trace or "").split("\n")
    if len(lines) > len(RunMode) or any(line.startswith("!") for line in lines) or not trace:
        return None
    lines += [""] * (len(RunMode) - len(lines))
    return {mode: Line(line.split()) for mode, line in zip(RunMode, lines, strict=True)}


def live_program(trial: Trial, tested: CompilerUnderTest) -> Live | None:
    """Only what stays behind can be looked at after the call, and the model says what does."""
    if trial.live_under is not tested.quirky and (subject := subject_of(trial.case)) is not None:
        taken: dict[int, list[Path]] = defaultdict(list)
        for capture in trial.analysis(tested.quirky).closures[subject.closure.id].captures:
            if capture.mode >= Mode.ByUse:
                path = tuple(step for step in capture.place.path if type(step) is tuple)
                taken[capture.place.root.id].append(path)
        trial.live, trial.live_under = live(subject, taken), tested.quirky
    return trial.live
