"""The model and rustc on one crate that cargo has built."""

from __future__ import annotations

import contextlib
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from multiprocessing.pool import ThreadPool
from typing import NamedTuple

from msgspec.structs import replace

from generators.tree.nodes import Case
from harness.checks.captures import observed
from harness.checks.text.closures import Checked, Comparison
from harness.checks.text.handwritten import as_written, finished
from harness.engine.questions import reply_to
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook
from harness.reader import Program
from oracle.cargo import Call, Package
from oracle.errors import OracleError
from oracle.parsing.diagnostics import Compilation, Diagnostic
from oracle.parsing.dumps import Dump

_MOST_ATTEMPTS = 4
# How far into a macro's call, in lines, a wrong guess is looked for.
_NEAR = 40


class _Dumped(NamedTuple):
    built: Compilation
    dumps: dict[int, list[Dump]]
    # The guesses that a macro would not take the attribute on.
    refused: set[int]


def check_crate(
    program: Program, package: Package, call: Call, book: Rulebook, first_pass: bool
) -> Checked:
    """Closures that are not compiled, through `cfg` or in an unused macro, are not listed."""
    plain, edition = call.built(), call.edition
    if not program.closures and not program.unread:
        return Checked([], _errors(plain), (reply_to("", edition, (), plain),))
    # The reader works while rustc does, which stays on this thread so that a signal ends it.
    with contextlib.closing(ThreadPool(1)) as beside:
        reading = beside.apply_async(as_written, (program, edition, book))
        dumped = _dumped(program, package, call, bool(_errors(plain)))
        explained = reading.get()
    errors, stopped = _errors(dumped.built), dumped.built.crash or dumped.built.timed_out
    if program.closures and not (dumped.dumps or errors or stopped):
        raise OracleError(f"rustc printed no captures for {program.name}; run `harness doctor`")
    excuse = f"rustc rejects the crate: {errors[0].message}" if errors else ""
    comparisons = []
    for closure, each in zip(program.closures, explained, strict=True):
        own: Sequence[Dump | None] = dumped.dumps.get(closure, ())
        for dump in own or [None]:
            unknown = dump and dump.unknown and f"the model does not know {dump.unknown}"
            lacking = dump is None and (errors or stopped or each.reason)
            reason = excuse or unknown or ("rustc gave no captures for it" if lacking else "")
            comparisons.append(replace(each, dump=dump, reason=reason or each.reason))
    nothing = Analysis(Case(edition, (), ()))
    for closure, position in program.unread.items():
        # A macro's closure counts once for each different result.
        different = {_facts(each): each for each in dumped.dumps.get(closure, ())}
        shown: Sequence[Dump | None] = (
            [None] if closure in dumped.refused else [*different.values()]
        )
        comparisons += [
            Comparison(*position, nothing, None, d, program.doubts[closure]) for d in shown
        ]
    comparisons = finished(comparisons, program, edition, book, first_pass)
    replies = tuple(reply_to("", edition, (), each) for each in (plain, dumped.built))
    return Checked(comparisons, errors if plain.status else [], replies)


def _facts(dump: Dump) -> tuple[object, ...]:
    return (*observed(dump.first_pass), None, *observed(dump.minimum))


def _dumped(program: Program, package: Package, call: Call, has_errors: bool) -> _Dumped:
    """Some macros match on a closure's first token. Guesses that one complains of are dropped."""
    guesses = set(program.unread)
    for attempt in range(_MOST_ATTEMPTS):
        annotated = program.annotated(guesses)
        features = [f"-Zcrate-attr=feature({name})" for name in annotated.missing_features]
        built = package.compile(call, annotated.text, call.edition, "--emit=metadata", *features)
        if has_errors or not guesses or not (errors := _errors(built)):
            break
        wrong = _blamed(errors, guesses, program)
        guesses = guesses - wrong if wrong and attempt < _MOST_ATTEMPTS - 2 else set()
    dumps, offsets = defaultdict(list), sorted(annotated.offsets)
    for dump in built.dumps:
        # rustc counts parentheses as part of a closure, so it may start before its attribute.
        if (at := bisect_left(offsets, dump.byte_start)) < len(offsets):
            dumps[annotated.offsets[offsets[at]]].append(dump)
    return _Dumped(built, dumps, set(program.unread) - guesses)


def _blamed(errors: Sequence[Diagnostic], guesses: set[int], program: Program) -> set[int]:
    """The guesses on an error's line or, failing any, those that soon follow it."""
    blamed: set[int] = set()
    for error in errors:
        lines = {each: program.unread[each][0] - error.line for each in guesses}
        own = {each for each, distance in lines.items() if distance == 0}
        blamed |= own or {each for each, distance in lines.items() if 0 < distance <= _NEAR}
    return blamed


def _errors(compilation: Compilation) -> list[Diagnostic]:
    return [each for each in compilation.diagnostics if each.level == "error"]
