"""Which of the known causes each compiler still has."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache, partial
from typing import NamedTuple

from msgspec.structs import replace

from generators.gates import gates_in
from generators.profiles import SOUNDNESS
from harness.checks.migration import MigrationLint
from harness.checks.running import applies
from harness.checks.verdicts import GRAVITY
from harness.judge.causes.entries import Configuration, Entry, Form, with_own, within_reach
from harness.judge.causes.fitting import Held
from harness.judge.causes.reproducers import Attempt, attempt, confirmed
from harness.judge.known_files import shipped
from harness.judge.pipeline import Setup, pipeline_for
from harness.model.versions import CHANGES
from harness.sources.program import Program
from harness.tasks import RunAll, in_order, run_here
from oracle.defaults import has_next_solver, has_polonius
from oracle.toolchain import Toolchain


class Holding(NamedTuple):
    """`attempts` are, for each compiler, those of the reproducers that are due on it.

    `fixed` has a line for each cause whose reproducers all do what is right, and `changed` for each
    reproducer that fails in another way.
    """

    setup: Setup
    attempts: list[dict[Form, Attempt]]
    fixed: list[str]
    changed: list[str]
    notes: list[str]


def find_holding(setup: Setup, entries: Sequence[Entry], run_all: RunAll = run_here) -> Holding:
    numbers = range(len(setup.compilers))
    probed = in_order(run_all, [partial(_probed, setup, at) for at in numbers])
    found = Holding(setup, [], [], [], [note for _, notes in probed for note in notes])
    held = []
    for at, toolchain, (actual, _) in zip(numbers, setup.compilers, probed, strict=True):
        forms = [f for entry in entries for f in entry.forms if _is_due(f, setup, at, actual)]
        attempts = attempts_on(setup, at, forms, run_all)
        found.attempts.append(attempts)
        held.append(tuple(filter(None, (_held(entry, attempts) for entry in entries))))
        # What yours has and the baseline lacks is a regression, not a fix.
        is_baseline = at == len(setup.toolchains)
        unfixed = {cause.entry.id for cause in held[0]} if is_baseline else set()
        for entry in entries:
            _note_news(found, entry, attempts, toolchain, entry.id in unfixed)
        found.notes.extend(
            f"The known finding {entry.id} names no features, so it accepts every such failure."
            for entry in (cause.entry for cause in held[-1])
            if not all(each.features for each in entry.descriptions(entry.forms))
        )
    return found._replace(setup=replace(setup, held=tuple(held)))


def _is_due(form: Form, setup: Setup, at: int, actual: Configuration) -> bool:
    """Beside a baseline, bugs that are long fixed are tried too: a patch may bring one back."""
    toolchain = setup.compilers[at]
    if form.oracle != toolchain.oracle or (form.when and not form.when.allows(actual)):
        return False
    if setup.baseline and form.has_ended_by(toolchain.release):
        return True
    return form.is_for(toolchain.release)


def _note_news(
    found: Holding, entry: Entry, attempts: dict[Form, Attempt], toolchain: Toolchain, unfixed: bool
) -> None:
    due = {f: attempts[f] for f in entry.forms if f in attempts and f.is_for(toolchain.release)}
    if due and not unfixed and all(now.showing == "absent" for now in due.values()):
        found.fixed.append(f"{entry.id}: {entry.title} ({toolchain.version})")
    for form, now in due.items():
        if now.showing == "unsure":
            found.changed.append(f"{form.id}: {form.title} ({toolchain.version})")


def held_on(toolchain: Toolchain, timeout: float, entries: Sequence[Entry]) -> tuple[Held, ...]:
    if not entries:
        return ()
    return find_holding(Setup((toolchain,), timeout), entries).setup.held[0]


def with_causes_near(
    program: Program, checks: Sequence[str], setup: Setup, own: Sequence[Entry]
) -> Setup:
    """With the user's `own` causes, and the shipped ones that this one program could meet."""
    soundness = applies(SOUNDNESS, program)
    if program.flags:  # They can turn on anything.
        return _with_causes(setup, (*own,), None, True, soundness)
    lint = MigrationLint.name in checks or "rust_2021" in program.source
    return _with_causes(setup, (*own,), gates_in(program.source), lint, soundness)


@cache
def _with_causes(
    setup: Setup, own: tuple[Entry, ...], gates: tuple[str, ...] | None, lint: bool, soundness: bool
) -> Setup:
    return find_holding(setup, with_own(within_reach(shipped(), gates, lint, soundness), own)).setup


def held_by_version(entries: Iterable[Entry], toolchains: Sequence[Toolchain]) -> list[Held]:
    """For when there is no compiler to try the reproducers on."""

    def is_due(form: Form) -> bool:
        return any(form.oracle == t.oracle and form.is_for(t.release) for t in toolchains)

    held = (Held(entry, tuple(filter(is_due, entry.forms))) for entry in entries)
    return [cause for cause in held if cause.forms]


def attempts_on(
    setup: Setup, at: int, forms: Sequence[Form], run_all: RunAll
) -> dict[Form, Attempt]:
    attempts = in_order(run_all, [partial(_attempt, setup, at, form) for form in forms])
    return dict(zip(forms, attempts, strict=True))


def _attempt(setup: Setup, at: int, form: Form) -> Attempt:
    # One that was fixed long ago is expected to pass, so it costs no further call.
    tries = confirmed if form.is_for(setup.compilers[at].release) else attempt
    return tries(form, pipeline_for(setup).compilers[at].compiler)


def _held(entry: Entry, attempts: dict[Form, Attempt]) -> Held | None:
    """A reproducer that has changed still counts, but for no graver harm than it had."""
    failing: dict[Form, Attempt] = {}
    for form in (each for each in entry.forms if each in attempts):
        now = attempts[form]
        if now.showing == "present":
            failing[form] = now
        elif now.harm and form.fails and form.own_harm:
            failing[replace(form, harm=min(now.harm, form.own_harm, key=GRAVITY.__getitem__))] = now
    sites = tuple((form, now.site) for form, now in failing.items() if now.site)
    wordings = tuple(now.symptom for now in failing.values() if now.symptom)
    return Held(entry, (*failing,), sites, wordings) if failing else None


def _probed(setup: Setup, at: int) -> tuple[Configuration, list[str]]:
    tested = pipeline_for(setup).compilers[at]
    version, minor = tested.toolchain.version, tested.toolchain.release[1]
    actual = Configuration(
        "next" if has_next_solver(tested.compiler) else "old",
        "polonius" if has_polonius(tested.compiler) else "nll",
    )
    notes, new = [], []
    if actual.solver == "next":
        new.append("the next trait solver")
    if actual.borrowck == "polonius":
        new.append("Polonius")
    if new:
        notes.append(f"{version} uses {' and '.join(new)}.")
    if not tested.has_attribute:
        notes.append(f"{version} lacks the attribute: no captures, no uses.")
    notes += [
        f"{version} {'has' if minor < each.minor else 'lacks'} the change of Rust 1.{each.minor} "
        f"to the rule {each.rule}, and the model follows it."
        for each in CHANGES
        if (each in tested.changes) != (minor >= each.minor)
    ]
    return actual, notes
