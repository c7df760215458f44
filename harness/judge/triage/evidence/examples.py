"""For a failure that shows at run time or in a migration: a short program, tried by running it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import zip_longest

from generators.tree import nodes as n
from generators.variants.example import (
    GONE,
    MADE,
    as_written,
    example,
    in_words,
    label_of,
    printing,
    steps_of,
)
from generators.variants.live import Live, RunMode
from harness.checks import Failure
from harness.checks.migration import LINT, with_fix
from harness.checks.refusals import error_name
from harness.checks.verdicts import (
    Crashes,
    Dies,
    MigratedDrops,
    Misbehaves,
    Rejects,
    Stages,
    Verdict,
    WrongCall,
    WrongDrops,
    WrongOutput,
    WrongSize,
    WrongTrait,
)
from harness.engine.crashes import symptom_of
from harness.engine.questions import Reply
from harness.engine.tested import CompilerUnderTest
from harness.engine.traces import BUILD_FLAGS
from harness.judge.triage.findings import Example
from oracle.compiler import Compiler, Execution
from oracle.errors import UnreadableOutput
from oracle.parsing.diagnostics import Compilation
from oracle.parsing.messages import SOURCE_NAME

_NO_ERROR, _DIES, _END = "(no error)", "(the program dies)", "the end"
_MOST_LINES = 40


def example_of(failure: Failure, tested: CompilerUnderTest) -> Example | None:
    """None where the finding's own program is as short, or no short one shows the failure."""
    program, verdict = failure.program, failure.verdict
    reply = verdict.reply
    if isinstance(verdict, Misbehaves) and isinstance(output := verdict.behaviour, WrongOutput):
        return Example(reply.source.text, reply.edition, output.expected, output.observed)
    if program.unit is None or not tested.toolchain.can.build:
        return None
    if failure.against == "captures":
        source = as_written(program.unit.text, program.unit.unstable, reply.edition)
        return Example(source, reply.edition, "", "", runs=False)
    writer, live = _Writer(tested.compiler, reply.edition), program.live
    try:
        match verdict:
            case Rejects(before=Reply() as before) | Misbehaves(behaviour=MigratedDrops(before)):
                return _Writer(tested.compiler, before.edition).of_migration(before, reply, live)
            case Misbehaves() if live is not None:
                return writer.of_run(verdict, live)
            case Crashes() | Rejects() if reply.question.run and live and not reply.timed_out:
                return writer.of_build(verdict, live)
            case _:
                return None
    except UnreadableOutput:
        return None  # The long program leads instead.


class _Writer:
    def __init__(self, compiler: Compiler, edition: int) -> None:
        self._compiler, self._edition = compiler, edition

    def of_run(self, verdict: Misbehaves, live: Live) -> Example | None:
        match verdict.behaviour:
            case WrongTrait(trait, should_have):
                return self._of_trait(live, trait, should_have)
            case WrongSize():
                size = n.Call("std::mem::size_of_val", (n.Borrow(live.subject.var, False),))
                source = example(live, [live.subject.statement, printing("{} bytes", size)])
                return self._printing(source, verdict.rows[0].model, verdict.rows[0].rustc)
            case WrongDrops(expected, observed):
                at_once = bool(expected[0] or observed[0])
                made, *rest = steps_of(live, RunMode.DROPPED)
                steps = [made, printing(MADE), *rest] if at_once else [made, *rest]
                source = example(live, steps, drops=True)
                return self._printing(source, _drops(expected, at_once), _drops(observed, at_once))
            case WrongCall(mode, drops):
                return self._of_leak(live, mode) if drops else self._of_call(live, mode)
            case Dies():
                return self._of_death(live)
            case _:
                return None

    def of_build(self, verdict: Verdict, live: Live) -> Example | None:
        """The crash or the error that only the program that runs has."""
        size = n.Call("std::mem::size_of_val", (n.Borrow(live.subject.var, False),))
        ways = [steps_of(live, mode) for mode in RunMode]
        ways.append([live.subject.statement, size])
        for source in (example(live, steps, named=on) for on in (False, True) for steps in ways):
            built = self._compiler.compile(source, self._edition, BUILD_FLAGS)
            if built.crash and symptom_of(built.crash) == verdict.symptom:
                return Example(source, self._edition, _NO_ERROR, verdict.symptom, runs=False)
            names = [] if built.crash else [*map(error_name, built.diagnostics)]
            if isinstance(verdict, Rejects) and error_name(verdict.error) in names:
                return Example(source, self._edition, _NO_ERROR, _errors(built), runs=False)
        return None

    def of_migration(self, before: Reply, reply: Reply, live: Live | None) -> Example | None:
        if reply.question.run and live is not None:
            modes = [mode for mode in RunMode if mode is not RunMode.IN_PLACE]
            sources = [example(live, steps_of(live, mode), drops=True) for mode in modes]
        else:
            sources = [as_written(before.unit.text, before.unit.unstable, self._edition)]
        for source in dict.fromkeys(sources):
            built, ran = self._compiler.run(source, self._edition, (*BUILD_FLAGS, f"-W{LINT}"))
            if ran is None or ran.status != 0:
                continue
            migrated = with_fix(source, built.diagnostics)
            built, after = self._compiler.run(migrated, 2021, BUILD_FLAGS)
            if after is None and reply.errors:
                return Example(source, self._edition, _NO_ERROR, _errors(built), False, migrated)
            if after is not None and not reply.errors and _printed(after) != _printed(ran):
                return Example(
                    source, self._edition, _printed(ran), _printed(after), True, migrated
                )
        return None

    def _run(self, source: str) -> str | None:
        ran = self._compiler.run(source, self._edition, BUILD_FLAGS)[1]
        return None if ran is None else _printed(ran)

    def _printing(self, source: str, expected: str, observed: str) -> Example | None:
        same = self._run(source) == observed
        return Example(source, self._edition, expected, observed) if same else None

    def _of_trait(self, live: Live, trait: str, should_have: bool) -> Example | None:
        subject = live.subject
        inputs = ", ".join(f"A{at}" for at in range(len(subject.closure.params)))
        calls = "Fn" in trait
        generics = f"<{', '.join(filter(None, [inputs, 'R']))}>" if calls else ""
        bound = f"{trait}({inputs}) -> R" if calls else trait
        asking = n.Call("require", (n.Borrow(subject.var, False),))
        source = example(live, [subject.statement, asking])
        source += f"fn require{generics}(_: &impl {bound}) {{}}\n"
        built = self._compiler.compile(source, self._edition, ("--emit=metadata",))
        said = _errors(built)
        if built.crash or (said != _NO_ERROR) != should_have:
            return None
        expected = _NO_ERROR if should_have else f"error: the closure is not `{trait}`"
        return Example(source, self._edition, expected, said, runs=False)

    def _of_death(self, live: Live) -> Example | None:
        for mode in RunMode:
            source = example(live, [*steps_of(live, mode), printing(_END)], labels=[_END])
            if self._run(source) == _DIES:
                return Example(source, self._edition, _END, _DIES)
        return None

    def _of_leak(self, live: Live, mode: RunMode) -> Example | None:
        source, twin = (
            example(live, steps_of(live, m), drops=True) for m in (mode, RunMode.IN_PLACE)
        )
        observed, expected = self._run(source), self._run(twin)
        if observed is None or expected is None or observed.count("drop") == expected.count("drop"):
            return None
        return Example(source, self._edition, expected, observed)

    def _of_call(self, live: Live, mode: RunMode) -> Example | None:
        """What it should print is what its body prints in place."""

        def attempt(tracing: bool, cells: bool, labels: set[str] | None) -> Example | None:
            watching = in_words(n.Block(live.afterwards))
            assert type(watching) is n.Block
            source, twin = (
                example(
                    live,
                    [*steps_of(live, each, tracing=tracing), *watching.statements],
                    cells=cells,
                    labels=labels,
                )
                for each in (mode, RunMode.IN_PLACE)
            )
            observed, expected = self._run(source), self._run(twin)
            if observed is None or expected is None or observed == expected:
                return None
            return Example(source, self._edition, expected, observed)

        for tracing, cells in ((False, False), (True, False), (False, True)):
            if whole := attempt(tracing, cells, None):
                return attempt(tracing, cells, set(_first_difference(whole))) or whole
        return None


def _first_difference(found: Example) -> Iterator[str]:
    pairs = zip_longest(found.expected.split("\n"), found.observed.split("\n"), fillvalue="")
    return map(label_of, next(pair for pair in pairs if pair[0] != pair[1]))


def _printed(ran: Execution) -> str:
    lines = ran.stdout.splitlines()[:_MOST_LINES]
    return "\n".join(lines if ran.status == 0 else [*lines, _DIES])


def _errors(built: Compilation) -> str:
    errors = [each for each in built.diagnostics if each.level == "error"]
    lines = [f"error{f'[{each.code}]' if each.code else ''}: {each.message}" for each in errors]
    return "\n".join(dict.fromkeys(lines)).replace(SOURCE_NAME, "example.rs") or _NO_ERROR


def _drops(stages: Stages, at_once: bool) -> str:
    """A drop order, as the program prints it."""
    first, second, third = ([f"drop {name}" for name in each] for each in stages)
    if at_once:
        first.append(MADE)
    return "\n".join([*first, *second, GONE, *third])
