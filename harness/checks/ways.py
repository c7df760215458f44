"""The part of `runtime` that uses a closure in every way, with and without optimisation."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from generators.program import Style
from generators.tree.types import ClosureTy
from generators.variants.ways import Calling, Comparison, calling, expecting, plan_of
from harness.checks.verdicts import Misbehaves, Row, Verdict, WrongWay
from harness.engine.questions import Question, Reply
from harness.engine.tested import CompilerUnderTest
from harness.engine.traces import UNWINDING_FLAGS, Line
from harness.model.predict import Analysis
from harness.model.values import traits
from harness.sources.generated import Trial

WAY = "way: "
_OPT_LEVEL = re.compile(r"(?<!\S)(?:-O(?!\S)|(?:-C ?|--codegen[ =])opt[-_]level=(\w))")
_WITH_O = "with `-O`, "


class Called(NamedTuple):
    """A share of the programs is built both ways. The rest are built as the user's flags say."""

    program: Calling
    plain: Reply | None
    optimised: Reply | None


class _Difference(NamedTuple):
    """`row` is about the words with `mark`, as `closure_ways::expect` sums them up."""

    what: str
    mark: str
    row: Row


def optimises(flags: Sequence[str]) -> bool:
    levels = _OPT_LEVEL.findall(" ".join(flags))
    return bool(levels) and levels[-1] != "0"


def ask_ways(trials: Sequence[Trial], tested: CompilerUnderTest) -> dict[Trial, Called]:
    programs = {trial: _program(trial, tested) for trial in trials}

    def ask(due: Sequence[Trial], *flags: str) -> dict[Trial, Reply]:
        question = Question(Style(live=True), (*UNWINDING_FLAGS, *flags), run=True)
        asked = [(programs[each].unit, _edition(each)) for each in due]
        return dict(zip(due, tested.batcher.ask(question, asked), strict=True))

    own = ask(trials)
    share = [each for each in trials if plan_of(each.case).is_optimised and own[each].is_accepted]
    if optimises(tested.toolchain.flags):
        plain, optimised = ask(share, "-Copt-level=0"), own
    else:
        plain, optimised = own, ask(share, "-Copt-level=3")
    return {each: Called(programs[each], plain.get(each), optimised.get(each)) for each in trials}


def _edition(trial: Trial) -> int:
    """Each edition takes a build, and a closure is called alike in all."""
    return max(trial.edition, 2021)


def _program(trial: Trial, tested: CompilerUnderTest) -> Calling:
    assert trial.live is not None
    analysis, closure = trial.analysis(tested.quirky), trial.live.subject.closure
    if analysis.edition != _edition(trial):
        analysis = Analysis(trial.case, tested.quirky, _edition(trial))
    model, prediction = traits.Traits(analysis, running=False), analysis.closures[closure.id]
    has = [*model.call_traits(prediction)]
    if analysis.book[traits.COERCES](prediction):
        has.append("fn")
    has += [each for each in ("Copy", "Clone") if model.has(ClosureTy(closure.id), each)]
    return calling(trial.live, plan_of(trial.case), has)


def ways_taken(called: Called) -> set[str]:
    names = {each.way.name for each in called.program.comparisons} | {"panic in the body"}
    if called.plain and called.optimised:
        names.add("with and without `-O`")
    return {WAY + name for name in names}


def judge_ways(called: Called, closure: int) -> Verdict | None:
    program, plain, optimised = called
    for reply, how in ((plain, ""), (optimised, _WITH_O)):
        if reply and (verdict := _of_build(program, reply, how, closure)):
            return verdict
    if plain and optimised:
        for at, pair in enumerate(zip(_lines(plain), _lines(optimised), strict=True)):
            if (row := Row(*[" ".join(each.words) for each in pair])).differs:
                what = _Difference(f"{_WITH_O}a program prints something else", "", row)
                return _verdict(what, optimised, at, _way_at(program, at), closure)
    return None


def _lines(reply: Reply) -> list[Line]:
    """Each without the name of its run."""
    lines = (reply.trace or "").split("\n")
    return [Line(line.split()[1:]) for line in lines if re.match(r"\d+/\d+( |$)", line)]


def _way_at(program: Calling, line: int) -> str:
    ways = (each.way.name for each in program.comparisons if each.run in program.runs[line:][:1])
    return next(ways, "in place")


def _of_build(program: Calling, reply: Reply, how: str, closure: int) -> Verdict | None:
    lines = _lines(reply)
    printed = dict(zip(program.runs, lines, strict=False))
    for each in (each for each in program.comparisons if each.run in printed):
        for what, mark, row in _differences(each, printed[each.in_place], printed[each.run]):
            if row.differs:
                panics = " when it panics" if each.run.panics_at else ""
                found = _Difference(f"{how}a closure {what}{panics} ({each.way.name})", mark, row)
                return _verdict(found, reply, program.runs.index(each.run), each.way.name, closure)
    _, died, ending = (reply.trace or "").rpartition("\n!")
    if died or len(lines) != len(program.runs):
        way, rows = _way_at(program, len(lines)), (Row("ends", ending if died else "stops early"),)
        symptom = f"{how}a program does not run to its end ({way})"
        return Misbehaves(symptom, reply, rows, closure, behaviour=WrongWay(way))
    return None


def _differences(compared: Comparison, in_place: Line, got: Line) -> Iterator[_Difference]:
    def words(mark: str, names: list[str]) -> str:
        return " ".join(mark + name for name in names)

    effects = Row(*[words("=", each.marked("=")) for each in (in_place, got)])
    yield _Difference("does not do what its body does in place", "=", effects)
    clones = got.marked("+")
    # A panic in the body may come before the clone.
    if clones or not compared.run.panics_at:
        row = Row(str(compared.clones), str(len(clones)))
        yield _Difference("does not clone each capture once", "+", row)
    leaks = "leaks a value, or drops it twice"
    tokens = (in_place.marked("-") + clones, got.marked("-"))
    yield _Difference(leaks, "-", Row(*[words("-", sorted(each)) for each in tokens]))
    yield _Difference(leaks, "~", Row(*[str(len(each.marked("~"))) for each in (in_place, got)]))


def _verdict(found: _Difference, reply: Reply, line: int, way: str, closure: int) -> Verdict:
    checking = replace(reply, unit=expecting(reply.unit, line, found.mark, found.row.model))
    unit = {"+": " clones", "~": " drops"}.get(found.mark, "")
    row = Row(*[(side or "none") + unit for side in (found.row.model, found.row.rustc)])
    return Misbehaves(found.what, checking, (row,), closure, behaviour=WrongWay(way))
