"""A program with the way in which it fails, and the one test of whether a compiler still does that.

Known causes and stored findings both come to this. `bisect.sh` asks the same in shell.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import msgspec

from generators.program import FOREIGN_CRATE, foreign_crate, uses_foreign_crate
from harness.checks.analyzer.files import Looked
from harness.checks.analyzer.hovers import says
from harness.checks.captures import dump_notes
from harness.checks.contrast import LACKS_A_FEATURE
from harness.checks.migration import (
    LINT,
    advised,
    in_order,
    observed_facts,
    warnings_about,
    with_fix,
)
from harness.checks.regression import Conduct, Ending, is_regression
from harness.checks.text.wrapped import ended
from harness.checks.verdicts import Harm, VerdictName
from harness.engine.crashes import site_of, symptom_of
from harness.engine.looking import every_bar
from oracle.abilities import ABILITIES, Abilities, OracleName
from oracle.compiler import Compiler, Execution
from oracle.errors import UnreadableOutput
from oracle.parsing.diagnostics import Compilation, lines_between

Fails = Literal[
    "crash", "hang", "rejected", "accepted", "run", "output", "migrated run", "migrated rejected",
    "warns", "lint", "captures", "uses", "silent", "hover",
]  # fmt: skip
# The verdict that a check gives for each, and the harm that it shows unless it names another.
WAYS: dict[Fails, tuple[VerdictName, Harm]] = {
    "crash": ("crashes", "crash"),
    "hang": ("hangs", "crash"),
    "rejected": ("rejects", "rejects valid code"),
    "accepted": ("accepts", "accepts invalid code"),
    "run": ("misbehaves", "wrong behaviour"),
    "output": ("misbehaves", "wrong behaviour"),
    "migrated run": ("misbehaves", "drop order"),
    "migrated rejected": ("rejects", "rejects valid code"),
    "warns": ("differs", "needless warning"),
    "silent": ("differs", "drop order"),
    "lint": ("differs", "drop order"),
    "captures": ("differs", "rejects valid code"),
    "uses": ("differs", "rejects valid code"),
    "hover": ("differs", "rejects valid code"),
}
# Whether a compiler shows a failure. It is `unsure` if it fails in another way.
Showing = Literal["present", "absent", "unsure"]
MIGRATED_EDITION = 2021
Edition = Literal[2015, 2018, 2021, 2024]
# How a compiler fails that has only gone too far the other way.
_OPPOSITES: dict[Fails | None, Fails] = {
    "rejected": "accepted",
    "accepted": "rejected",
    "warns": "silent",
}
# For the failures that keep a program from being built: the test of it once it is.
_ONCE_BUILT: dict[Fails | None, Fails] = {
    "rejected": "run",
    "crash": "run",
    "hang": "run",
    "migrated rejected": "migrated run",
}


class Closure(msgspec.Struct, frozen=True):
    """What the dump or the lint should say of a closure and, if it is the one at fault, does."""

    line: int
    column: int
    expected: tuple[str, ...]
    observed: tuple[str, ...] | None = None


class Counterpart(msgspec.Struct, frozen=True, omit_defaults=True):
    """A program near a reproducer that must go the other way. `fails` is how it must not."""

    source: str
    fails: Literal["accepted", "rejected", "silent"] | None = None
    codes: tuple[str, ...] = ()
    edition: Edition | None = None


class Reproducer(msgspec.Struct, frozen=True, omit_defaults=True):
    """docs/formats.md describes the keys."""

    source: str
    edition: Edition = 2021
    flags: tuple[str, ...] = ("--emit=metadata",)
    fails: Fails | None = None
    harm: Harm | None = None
    codes: tuple[str, ...] = ()
    captures: tuple[str, ...] = ()
    closures: tuple[Closure, ...] = ()
    prints: str = ""
    run: bool = False
    shows: str = ""
    lacks: str = ""
    counterpart: Counterpart | None = None
    oracle: OracleName = "rustc"

    def __post_init__(self) -> None:
        if [bool(self.fails), bool(self.shows), bool(self.lacks)].count(True) != 1:
            raise ValueError("a reproducer needs `fails`, or else either `shows` or `lacks`")
        if self.fails in ("lint", "uses") and not any(
            c.observed is not None for c in self.closures
        ):
            raise ValueError(f"`fails: {self.fails}` needs one of `closures` to have `observed`")
        if not self.can.build and self.fails not in ("crash", "hang", "rejected", "hover"):
            raise ValueError("for rust-analyzer, `fails` is crash, hang, rejected or hover")
        if self.fails == "hover" and (not self.can.hover or len(self.closures) != 1):
            raise ValueError("`fails: hover` needs `oracle: rust-analyzer`, and one of `closures`")
        if self.counterpart and not (self.counterpart.fails or self.fails in _OPPOSITES):
            raise ValueError("this `counterpart` needs `fails`: accepted, rejected or silent")
        try:
            re.compile(self.shows or self.lacks)
        except re.error as error:
            raise ValueError(
                f"{self.shows or self.lacks!r} is no regular expression: {error}"
            ) from None

    @property
    def can(self) -> Abilities:
        return ABILITIES[self.oracle]

    @property
    def runs(self) -> bool:
        return self.run or self.fails in ("run", "output", "migrated run")

    @property
    def foreign(self) -> bool:
        return uses_foreign_crate(self.source)

    @property
    def own_harm(self) -> Harm | None:
        return self.harm or (WAYS[self.fails][1] if self.fails else None)


class Attempt(NamedTuple):
    """`harm` is that of what the compiler does now, if that is wrong and can be told.

    `instead` is the program that goes wrong, with its attempt, where a fix is only a seeming one.
    """

    showing: Showing
    harm: Harm | None = None
    symptom: str = ""
    output: str = ""
    instead: tuple[Reproducer, Attempt] | None = None
    # None if the compiler was not asked, or was not understood.
    ending: Ending | None = None
    site: str = ""


def has_regressed(reproducer: Reproducer, now: Attempt, before: Attempt) -> bool:
    """Whether the compiler that made the attempt `before` does better."""
    ours, theirs = (_conduct(reproducer, each) for each in (now, before))
    is_wrong = ours is not None and ours.harm is not None
    return bool(is_wrong and ours and theirs and is_regression(ours, theirs))


def _conduct(reproducer: Reproducer, tried: Attempt) -> Conduct | None:
    """None if it says nothing. A compiler may refuse a program for want of a feature."""
    if tried.ending is None:
        return None
    if tried.showing == "absent":
        return Conduct(tried.ending, tried.showing, is_right=True)
    if tried.showing == "present":
        return Conduct(tried.ending, tried.showing, tried.harm or "needless warning")
    is_gated = "#![feature" in reproducer.source or tried.symptom[1:-1] in LACKS_A_FEATURE
    if tried.harm is None or (tried.ending == "rejects" and is_gated):
        return None
    return Conduct(tried.ending, tried.showing, tried.harm)


def attempt(reproducer: Reproducer, compiler: Compiler) -> Attempt:
    if reproducer.oracle != compiler.toolchain.oracle:
        return Attempt("unsure", output=f"It was not tried, as it is for {reproducer.oracle}.")
    if reproducer.can.hover:
        return _on_analyzer(reproducer, compiler)
    if reproducer.fails == "output" and compiler.toolchain.runner != "docker":
        return Attempt("unsure")  # It is somebody else's program, which runs only in a container.
    try:
        built, ran = _build(reproducer, reproducer.source, reproducer.edition, compiler)
        migrates = (reproducer.fails or "").startswith("migrated")
        if migrates and built.status == 0 and (ran is None or ran.status == 0):
            fixed = with_fix(reproducer.source, built.diagnostics)
            built, ran = _build(reproducer, fixed, MIGRATED_EDITION, compiler)
            migrates = False
        said = [lines_between(built.stderr, 1, reproducer.source.count("\n") + 1)]
        said += [built.crash.text if built.crash else "", ran.stderr if ran else ""]
        output = "\n".join(said)
        showing, harm = _judged(reproducer, built, ran, output, compiler)
    except UnreadableOutput as error:
        return Attempt("unsure", output=str(error))
    if migrates:
        showing = "unsure"  # It failed before it could be migrated.
    errors = (
        f"({each.code or each.message})" for each in built.diagnostics if each.level == "error"
    )
    symptom = symptom_of(built.crash) if built.crash else next(errors, "")
    ending: Ending = (
        "stops" if built.crash or built.timed_out else "rejects" if symptom else "accepts"
    )
    harm = reproducer.own_harm if showing == "present" else harm
    return Attempt(showing, harm, symptom, output, None, ending, site_of(built.crash))


def _on_analyzer(reproducer: Reproducer, compiler: Compiler) -> Attempt:
    text, fails = reproducer.source, reproducer.fails
    starts = [(each.line, each.column) for each in reproducer.closures] or every_bar(text)
    looked = Looked(text, reproducer.edition, dict(enumerate(starts)), compiler)
    showing: Showing
    if stop := looked.stop:
        showing = (
            "present" if fails == ("hang" if looked.reply.timed_out else "crash") else "unsure"
        )
        site = site_of(looked.reply.crash)
        return Attempt(showing, "crash", stop.symptom, looked.reply.output(), None, "stops", site)
    if fails == "hover":
        [closure], hover = reproducer.closures, looked.hovers.get(0)
        if closure.observed is None:
            showing = "absent" if hover else "present"
        else:
            is_wrong, is_right = (
                bool(hover and says(hover, e)) for e in (closure.observed, closure.expected)
            )
            showing = _showing(is_wrong, is_right)
        output = hover.text if hover else ""
    else:
        errors = [e for e in looked.reply.errors if e.code in (reproducer.codes or [e.code])]
        showing = "present" if fails == "rejected" and errors else "absent"
        output = "\n".join(f"line {each.line}: {each.message}" for each in errors)
    # A third answer is another bug, which this cause must not account for.
    harm = reproducer.own_harm if showing == "present" else None
    ending: Ending = "rejects" if showing == "present" and fails == "rejected" else "accepts"
    return Attempt(showing, harm, "", output, None, ending)


def confirmed(reproducer: Reproducer, compiler: Compiler) -> Attempt:
    """For a known cause, which is fixed only if its counterpart goes right, and it runs cleanly."""
    now = attempt(reproducer, compiler)
    for other in (
        further_tests(reproducer, now) if now.showing == "absent" and reproducer.can.build else ()
    ):
        if (then := attempt(other, compiler)).showing != "absent":
            return Attempt("unsure", output=then.output, instead=(other, then))
    return now


def further_tests(reproducer: Reproducer, now: Attempt) -> Iterator[Reproducer]:
    source, edition, flags = reproducer.source, reproducer.edition, reproducer.flags
    if other := reproducer.counterpart:
        fails = other.fails or _OPPOSITES[reproducer.fails]
        yield Reproducer(other.source, other.edition or edition, flags, fails, codes=other.codes)
    # A program from a corpus is built as a library, and is never run here.
    is_program = not any(each.startswith(("--crate-type", "--test")) for each in flags)
    has_main = is_program and re.search(r"\bfn main\s*\(", source)
    if has_main and not now.symptom and reproducer.fails in _ONCE_BUILT:
        built = tuple(each for each in flags if not each.startswith("--emit"))
        yield Reproducer(source, edition, built, _ONCE_BUILT[reproducer.fails])


def _build(
    reproducer: Reproducer, source: str, edition: int, compiler: Compiler
) -> tuple[Compilation, Execution | None]:
    flags, externs = reproducer.flags, {}
    if reproducer.foreign:
        flags, externs = (*flags, "--cfg", "foreign"), {FOREIGN_CRATE: foreign_crate()}
    if reproducer.runs:
        return compiler.run(source, edition, flags, externs=externs)
    return compiler.compile(source, edition, flags, externs=externs), None


def _judged(
    reproducer: Reproducer, built: Compilation, ran: Execution | None, said: str, compiler: Compiler
) -> tuple[Showing, Harm | None]:
    fails, stopped = reproducer.fails, built.crash or built.timed_out
    if fails is None:
        found = re.search(reproducer.shows or reproducer.lacks, said, re.DOTALL)
        if built.timed_out or bool(found) == bool(reproducer.shows):
            return "present", None
        return ("unsure", "crash") if stopped else ("absent", None)
    if stopped:
        return "present" if fails == ("hang" if built.timed_out else "crash") else "unsure", "crash"
    if errors := {each.code for each in built.diagnostics if each.level == "error"}:
        showing = _if_rejected(reproducer, errors, compiler)
        is_wrong = showing == "unsure" and fails != "accepted"
        return showing, "rejects valid code" if is_wrong else None
    showing = _if_compiled(reproducer, built, ran)
    return showing, reproducer.own_harm if showing == "unsure" else None


def _if_rejected(reproducer: Reproducer, errors: set[str | None], compiler: Compiler) -> Showing:
    fails, coded = reproducer.fails, not errors.isdisjoint(reproducer.codes)
    # An error without a code has only its words, but a compiler that is too old fails to parse.
    uncoded = None in errors and (fails == "accepted" or not reproducer.codes)
    uncoded = uncoded and fails not in ("crash", "hang") and _parses(reproducer, compiler)
    if not (coded or uncoded):
        return "unsure"
    return _showing(
        fails in ("rejected", "migrated rejected"), fails in ("crash", "hang", "accepted")
    )


def _if_compiled(reproducer: Reproducer, built: Compilation, ran: Execution | None) -> Showing:
    match reproducer.fails:
        case "captures" | "uses":
            return _of_dump(reproducer, built)
        case "lint":
            return _of_lint(reproducer, built)
        case "warns" | "silent":
            warns = any(each.code == LINT for each in built.diagnostics)
            is_wrong = warns == (reproducer.fails == "warns")
        case "output":
            is_wrong = ran is None or ended(ran.stdout, ran.status) != reproducer.prints
        case "run" | "migrated run":
            is_wrong = ran is None or ran.status != 0
        case _:
            is_wrong = reproducer.fails == "accepted"
    return "present" if is_wrong else "absent"


def _parses(reproducer: Reproducer, compiler: Compiler) -> bool:
    return (
        compiler.compile(reproducer.source, reproducer.edition, ["-Zunpretty=normal"]).status == 0
    )


def _showing(present: bool, absent: bool) -> Showing:
    return "present" if present else "absent" if absent else "unsure"


def _of_dump(reproducer: Reproducer, built: Compilation) -> Showing:
    def relevant(notes: Sequence[str]) -> list[str]:
        if reproducer.fails == "uses":
            return sorted(each for each in notes if not each.startswith("Min Capture"))
        return [each for each in notes if not each.startswith("Capturing")]

    closure = next((each for each in reproducer.closures if each.observed is not None), None)
    if closure is None:
        right = [f"Min Capture {each}" for each in reproducer.captures]
        got = [relevant(dump_notes(each)) for each in built.dumps]
        return _showing(bool(got) and got != [right], bool(got))
    at = (closure.line, closure.column)
    notes = relevant(dump_notes(next((d for d in built.dumps if (d.line, d.column) == at), None)))
    return _showing(notes == relevant(closure.observed or ()), notes == relevant(closure.expected))


def _of_lint(reproducer: Reproducer, built: Compilation) -> Showing:
    closure = next(each for each in reproducer.closures if each.observed is not None)
    positions = [(each.line, each.column) for each in reproducer.closures]
    own = warnings_about((closure.line, closure.column), positions, built.diagnostics)
    got, wrong, right = observed_facts(own), closure.observed or (), closure.expected
    if {*wrong} == {*right}:
        got = in_order(got, advised(own))  # Only the order of the variables differs.
    return _showing(got == wrong, got == right)
