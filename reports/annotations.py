"""A finding's program with the `//~` annotations that a right compiler meets."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from harness.judge.triage.findings import Evidence
from reports.formatting.text import one_line
from reports.formatting.wrapping import LITERAL_OR_COMMENT, WIDTH, indent_of, wrapped

# Stands before each closure while lines are joined and broken.
_MARK = "\ue000"
_REASONS = {"drop order": "drop order", "traits": "which traits the closure implements"}


class Annotated:
    """`lines` fit `tidy`'s width. `directives` say what an annotation cannot."""

    def __init__(self, evidence: Evidence) -> None:
        self._lint = evidence.test == "lint"
        self._waiting = sorted(evidence.closures, key=lambda each: (each.line, each.column))
        self.directives = list(_against_the_failure(evidence))
        self.lines: list[str] = []
        lines = evidence.source.replace(_MARK, "?").split("\n")
        for closure in reversed(self._waiting):
            line, at = lines[closure.line - 1], closure.column - 1
            lines[closure.line - 1] = line[:at] + _MARK + line[at:]
        while lines:
            folded, length = _folded(lines) if _MARK in lines[0] and not self._lint else ([], 1)
            for line in folded or wrapped(lines[0]):
                self._add(line, on_one_line=bool(folded))
            del lines[: length if folded else 1]

    def _add(self, line: str, on_one_line: bool) -> None:
        self.lines.append(line.replace(_MARK, ""))
        expected = []
        for _ in range(line.count(_MARK)):
            closure = self._waiting.pop(0)
            notes = [one_line(note) for note in closure.expected]
            if self._lint:
                reasons = " and ".join(_REASONS[note] for note in notes if note in _REASONS)
                if notes:
                    expected.append(f"WARN will affect {reasons}")
                continue
            expected.append("ERROR First Pass analysis includes:")
            if any(note.startswith("Min Capture") for note in notes):
                expected.append("ERROR Min Capture analysis includes:")
            if on_one_line:
                expected += [f"NOTE {note}" for note in notes]
            else:
                # compiletest refuses a plain `error-pattern` that an annotation could match.
                self.directives += [f"regex-error-pattern: {_escaped(note)}" for note in notes]
        for at, expectation in enumerate(expected):
            comment = f"//~{'|' if at else '^'} {expectation}"
            self.lines.append(indent_of(line)[: max(WIDTH - len(comment), 0)] + comment)


def _folded(lines: Sequence[str]) -> tuple[list[str], int]:
    """The closure that starts on the first line, on one line if it fits; and how many it had.

    rustc puts a note on the line of the use, which the model does not know.
    """
    pieces: list[str] = []
    depth = 0
    for line in lines:
        code = LITERAL_OR_COMMENT.sub(lambda found: "" if found[1] else found[0], line)
        bare = LITERAL_OR_COMMENT.sub("", code)
        for bracket in re.findall(r"[][(){}]", bare if pieces else bare.partition(_MARK)[2]):
            depth = depth + 1 if bracket in "([{" else max(depth - 1, 0)
        pieces.append(code.strip() if pieces else code.rstrip())
        if not depth:
            break
    whole = " ".join(pieces)
    start, _, closure = whole.partition(_MARK)
    for layout in ([whole], [start.rstrip(), f"{indent_of(whole)}{_MARK}{closure}"]):
        if all(len(line) <= WIDTH for line in layout):
            return layout, len(pieces)
    return [], 1


def _against_the_failure(evidence: Evidence) -> Iterator[str]:
    """Annotations let an extra note, another order and other variables pass."""
    closure = evidence.at_fault
    if closure is None or closure.observed is None:
        return
    if evidence.test == "lint":
        allowed = [_variables(each.expected) for each in evidence.closures]
        if evidence.only_order:
            names = re.findall(r"`(\w+)`", " ".join(closure.observed))
            yield f"forbid-output: let _ = (&{', &'.join(names)})"
        elif evidence.telltale and _variables(closure.observed) not in [set(), *allowed]:
            yield f"forbid-output: {evidence.telltale.rpartition('dummy let to ')[2]}"
        if not any(_REASONS.keys() <= set(each.expected) for each in evidence.closures):
            yield "forbid-output: drop order and which traits"
        return
    expected = {note for each in evidence.closures for note in each.expected}
    for note in closure.observed:
        if note not in expected and " -> " in note:
            yield f"forbid-output: {note[: note.index(' -> ') + len(' -> Imm')]}"
    places, stored = _places(closure.expected), _places(closure.observed)
    if places != stored and sorted(places) == sorted(stored):
        patterns = [*map(_escaped, places)]
        # compiletest searches rustc's JSON, where only a note's own message follows a quote.
        for first, second in pairwise(patterns):
            yield f'regex-error-pattern: "Min Capture {first}.*"Min Capture {second}'


def _escaped(text: str) -> str:
    """`re.escape` would escape spaces too, which older versions of Rust's regex refuse."""
    return re.sub(r"[][(){}*+?.|^$\\]", r"\\\g<0>", text)


def _variables(facts: Sequence[str]) -> set[str]:
    return set(facts) - _REASONS.keys()


def _places(notes: Sequence[str]) -> list[str]:
    return re.findall(r"^Min Capture (.*) -> ", "\n".join(notes), re.MULTILINE)
