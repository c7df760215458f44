"""Many programs in one rustc call, with each reply traced back to its own program."""

from __future__ import annotations

import math
import re
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from generators.gates import altering
from generators.program import FOREIGN_CRATE, Source, Unit, batch, foreign_crate, standalone
from harness.engine.questions import Question, Reply
from oracle.compiler import Compiler, Execution
from oracle.errors import OracleError
from oracle.parsing.crashes import Crash
from oracle.parsing.diagnostics import Compilation, Diagnostic

_MODULE = re.compile(r"\bcase_(\d+)\b")
_SECTION = re.compile(r"\n#(\d+|end)")
# A hang is narrowed down with less patience than it is confirmed with.
_NARROWING_SECONDS = 4.0
# A batch hangs, and is not just slow, if its parts take less than this share of its time limit.
_QUICK_PARTS = 0.5
# Room for all the ways of calling a closure, so that the one that dies can be named.
_LONGEST_TRACE = 64_000
_LARGEST = 1000
# Starting rustc takes as long as compiling so many cases.
_CASES_A_START = 14

# A question, the program that it is about, and its edition.
Asked = tuple[Question, Unit, int]


class _Batch(NamedTuple):
    """Programs for one call of rustc, by their positions among all that were asked about.

    It `is_whole` unless it is part of a batch that crashed without saying where.
    """

    question: Question
    edition: int
    units: dict[int, Unit]
    timeout: float
    is_whole: bool = True

    def only(self, positions: Iterable[int]) -> _Batch:
        return self._replace(units={position: self.units[position] for position in positions})

    def halves(self) -> tuple[_Batch, _Batch]:
        positions, middle = list(self.units), len(self.units) // 2
        return self.only(positions[:middle]), self.only(positions[middle:])


class Batcher:
    """With `alone`, each program is compiled in a file of its own, as a person would get it.

    `on_crash` is told of each crash as soon as it is traced. It may raise, to give up on the rest.
    With `has_baseline`, an error that is missing is a finding, even if a canary's is missing too.
    """

    def __init__(
        self,
        compiler: Compiler,
        alone: bool = False,
        on_crash: Callable[[Reply], None] | None = None,
        has_baseline: bool = False,
    ) -> None:
        self.has_baseline = has_baseline
        self.compiler, self.alone, self.on_crash = compiler, alone, on_crash
        self._recent: dict[Question, tuple[float, float]] = {}
        # How many batches ran out of time, and were no quicker in parts.
        self.too_slow = 0
        self._ahead: dict[Asked, Reply] = {}
        # Before Rust 1.77 or so, one kind of error keeps rustc from looking for the next.
        self._mixes_errors = True

    def ask(self, question: Question, programs: Sequence[tuple[Unit, int]]) -> list[Reply]:
        """A reply for each unit and edition, in their order."""
        groups: dict[tuple[int, tuple[str, ...]], list[tuple[int, Unit]]] = defaultdict(list)
        replies: dict[int, Reply] = {}
        for position, (unit, edition) in enumerate(programs):
            if reply := self._ahead.get((question, unit, edition)):
                replies[position] = replace(reply)
            else:
                groups[edition, altering(unit.unstable)].append((position, unit))
        for unit, edition in programs if replies else ():
            self._ahead.pop((question, unit, edition), None)
        for (edition, _), waiting in groups.items():
            while waiting:
                size = self._size(question)
                now, waiting = dict(waiting[:size]), waiting[size:]
                settled = self._settle(_Batch(question, edition, now, self.compiler.timeout))
                self._note(question, list(settled.values()))
                replies |= settled
        return [replies[position] for position in range(len(programs))]

    def ask_ahead(self, asked: Iterable[Asked]) -> None:
        """Puts several questions in one file, and keeps each reply until `ask` takes it.

        They must have one style, the same flags, and each a canary that is rejected. Nothing is
        kept of a file in which anything unforeseen happens, so `ask` then puts its programs again.
        """
        groups: dict[tuple[int, tuple[str, ...]], list[Asked]] = defaultdict(list)
        for question, unit, edition in () if self.alone else dict.fromkeys(asked):
            if (question, unit, edition) not in self._ahead:
                groups[edition, altering(unit.unstable)].append((question, unit, edition))
        for (edition, _), group in groups.items():
            files = math.ceil(len(group) / _LARGEST)
            for part in (group[at::files] for at in range(files)):
                if self._mixes_errors and len({question for question, _, _ in part}) > 1:
                    self._ahead |= self._together(part, edition)

    def forget(self) -> None:
        """Drops the replies that nothing came to ask for."""
        self._ahead.clear()

    def _together(self, asked: list[Asked], edition: int) -> dict[Asked, Reply]:
        questions = [*dict.fromkeys(question for question, _, _ in asked)]
        units = [unit for _, unit, _ in asked] + [Unit(each.canary, ()) for each in questions]
        shared = Question(questions[0].style, questions[0].flags)
        source, built, _ = self._compile(shared, edition, units, self.compiler.timeout)
        everything = _distribute(shared, edition, source, built, units)
        replies = {
            each: replace(reply, question=each[0])
            for each, reply in zip(asked, everything, strict=False)
        }
        if built.crash or built.timed_out or _stray_errors(source, built):
            return {}
        if any(reply.refusals for reply in replies.values()):
            return {}
        self._mixes_errors = all(canary.errors for canary in everything[len(asked) :])
        return replies if self._mixes_errors else {}

    def _size(self, question: Question) -> int:
        """Each crash costs a compile of its batch, so batches shrink while crashes are common.

        They are cheapest where that costs as much as starting rustc does.
        """
        cases, crashes = self._recent.get(question, (0.0, 0.0))
        if self.alone:
            return 1
        if crashes <= 1 or self.on_crash:
            return _LARGEST
        return max(8, int(math.sqrt(2 * _CASES_A_START * cases / crashes)))

    def _note(self, question: Question, replies: list[Reply]) -> None:
        cases, crashes = self._recent.get(question, (0.0, 0.0))
        fading = 0.9995 ** len(replies)
        crashed = sum(reply.crash is not None for reply in replies)
        self._recent[question] = (cases * fading + len(replies), crashes * fading + crashed)

    def _settle(self, batch: _Batch) -> dict[int, Reply]:
        """A reply for each program. What cannot be traced to one is asked again, in parts."""
        question, edition, units = batch.question, batch.edition, list(batch.units.values())
        if not units:
            return {}
        timeout = batch.timeout if len(units) > 1 else self.compiler.timeout
        source, built, ran = self._compile(question, edition, units, timeout)
        everything = _distribute(question, edition, source, built, units)
        replies = dict(zip(batch.units, everything, strict=False))
        if built.crash is not None or built.timed_out:
            return self._trace_crash(batch, source, built, replies)
        # An unbalanced bracket is reported far from where it is.
        if len(units) > 1 and any("delimiter" in each.message for each in built.diagnostics):
            return self._settle_both(*batch.halves())
        unrefused = [position for position, reply in replies.items() if not reply.refusals]
        if len(unrefused) < len(units):
            # An error can end compilation early, and always silences delayed bugs.
            return replies | self._settle(batch.only(unrefused))
        if stray := _stray_errors(source, built):
            if len(units) > 1:
                return self._settle_both(*batch.halves())
            raise OracleError(
                f"rustc fails outside any case ({stray[0].message}); run `harness doctor`"
            )
        if question.canary and not self.alone and (question.style.dump or not self.has_baseline):
            _check_canary(question, everything[-1])
        if question.run and (failing := self._read_traces(ran, everything)) is not None:
            return replies | self._settle(batch.only(list(batch.units)[failing + 1 :]))
        return replies

    def _settle_both(self, first: _Batch, second: _Batch) -> dict[int, Reply]:
        return self._settle(first) | self._settle(second)

    def _trace_crash(
        self, batch: _Batch, source: Source, built: Compilation, replies: dict[int, Reply]
    ) -> dict[int, Reply]:
        """Or a hang. The programs that are not to blame are asked about again."""
        positions = list(batch.units)
        failing = 0 if len(positions) == 1 else _crashing_unit(built.crash, source, len(positions))
        if failing is None:
            return self._bisect(batch, built, replies[positions[0]])
        reply = replies[positions[failing]]
        reply.crash, reply.timed_out = built.crash, built.timed_out
        if self.on_crash is not None:
            self.on_crash(reply)
        rest, before, after = (
            _narrowing(batch, built),
            positions[:failing],
            positions[failing + 1 :],
        )
        # Apart, a second crash repeats less; together, rustc is started once.
        if len(positions) < 4 * _CASES_A_START:
            return replies | self._settle(rest.only(before + after))
        return replies | self._settle_both(rest.only(before), rest.only(after))

    def _bisect(self, batch: _Batch, built: Compilation, first: Reply) -> dict[int, Reply]:
        """For a crash or a hang that names no program. If no part has it, `first` gets it."""
        began, part = time.monotonic(), batch._replace(is_whole=False)
        replies = self._settle_both(*_narrowing(part, built).halves())
        is_traced = any(r.crash if built.crash else r.timed_out for r in replies.values())
        is_slow = built.timed_out and time.monotonic() - began > _QUICK_PARTS * batch.timeout
        if is_slow and not is_traced:
            self.too_slow += 1
        elif not is_traced:
            replies[next(iter(batch.units))] = replace(
                first, crash=built.crash, timed_out=built.timed_out, needs_batch=True
            )
        elif built.crash and batch.is_whole and not any(r.needs_batch for r in replies.values()):
            # The crashes of single programs may have hidden one that needs the batch.
            replies |= self._settle(part.only(at for at in batch.units if not replies[at].crash))
        return replies

    def _compile(
        self, question: Question, edition: int, units: list[Unit], timeout: float
    ) -> tuple[Source, Compilation, Execution | None]:
        if self.alone:
            source = standalone(units[0], edition, question.style)
        else:
            canary = [Unit(question.canary, ())] if question.canary else []
            source = batch(units + canary, question.style)
        flags = (*question.flags, "--cfg", "foreign") if source.foreign else question.flags
        externs = {FOREIGN_CRATE: foreign_crate()} if source.foreign else {}
        if question.run:
            return source, *self.compiler.run(
                source.text, edition, flags, externs=externs, timeout=timeout
            )
        built = self.compiler.compile(source.text, edition, flags, externs=externs, timeout=timeout)
        return source, built, None

    def _read_traces(self, ran: Execution | None, replies: list[Reply]) -> int | None:
        """Hands out the output. Gives the program in which the process ended early, if any."""
        if ran is None:
            raise OracleError("rustc built no program and gave no reason; run `harness doctor`")
        traces = [ran.stderr] if self.alone else _SECTION.split(ran.stderr)[2::2]
        if not traces:
            raise OracleError("a program that rustc built does not start; run `harness doctor`")
        for reply, trace in zip(replies, traces, strict=False):
            reply.trace = trace.strip()
        if ran.status == 0 and not ran.timed_out and (self.alone or len(traces) > len(replies)):
            return None
        last = min(len(traces), len(replies)) - 1
        ending = "did not end" if ran.timed_out else f"died with status {ran.status}"
        replies[last].trace = f"{traces[last].strip()[:_LONGEST_TRACE]}\n!{ending}"
        return last


def _narrowing(batch: _Batch, built: Compilation) -> _Batch:
    if not built.timed_out:
        return batch
    return batch._replace(timeout=min(batch.timeout, max(_NARROWING_SECONDS, batch.timeout / 4)))


def _distribute(
    question: Question, edition: int, source: Source, built: Compilation, units: list[Unit]
) -> list[Reply]:
    said: dict[int | None, list[Diagnostic]] = defaultdict(list)
    for diagnostic in built.diagnostics:
        said[source.unit_at(diagnostic.line)].append(diagnostic)
    dumps = {(dump.line, dump.column): dump for dump in built.dumps}
    replies = []
    with_canary = [*units, Unit(question.canary, ())]
    for index, (unit, closures) in enumerate(zip(with_canary, source.closures, strict=False)):
        own = {closure: dumps[at] for closure, at in closures.items() if at in dumps}
        heard = said.get(index, ())
        replies.append(
            Reply(question, unit, edition, source, index, heard, own, stderr=built.stderr)
        )
    return replies


def _crashing_unit(crash: Crash | None, source: Source, count: int) -> int | None:
    if crash is None:
        return None
    named = [int(found[1]) for query in crash.queries if (found := _MODULE.search(query))]
    candidates = [*named, *map(source.unit_at, crash.lines)]
    return next((index for index in candidates if index is not None and index < count), None)


def _stray_errors(source: Source, built: Compilation) -> list[Diagnostic]:
    return [error for error in built.errors if source.unit_at(error.line) is None]


def _check_canary(question: Question, canary: Reply) -> None:
    if question.style.dump:
        alive = any(dump.minimum for dump in canary.dumps.values())
        expected = "the captures of a closure that has some"
    else:
        alive, expected = bool(canary.diagnostics), "a diagnostic that it always gives"
    if not alive:
        raise OracleError(
            f"rustc did not print {expected}, so its silence means nothing; run `harness doctor`"
        )
