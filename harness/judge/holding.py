"""Before a run: which of the known causes each compiler still has."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from harness.checks.verdicts import GRAVITY
from harness.judge.causes.entries import Configuration, Entry, Form
from harness.judge.causes.fitting import Held
from harness.judge.causes.reproducers import Attempt, attempt, confirmed
from harness.judge.pipeline import Setup, pipeline_for
from harness.model.versions import CHANGES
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
    """Beside a baseline, bugs that are long fixed are tried too: a patch may bring one back."""
    numbers = range(len(setup.compilers))
    probed = in_order(run_all, [partial(_probed, setup, at) for at in numbers])
    found = Holding(setup, [], [], [], [note for _, notes in probed for note in notes])
    held = []
    for at, toolchain, (actual, _) in zip(numbers, setup.compilers, probed, strict=True):
        release = toolchain.release
        forms = [
            form
            for entry in entries
            for form in entry.forms
            if form.oracle == toolchain.oracle
            and (form.when is None or form.when.allows(actual))
            and (form.is_for(release) or (setup.baseline and form.has_ended_by(release)))
        ]
        attempts = dict(zip(forms, attempts_on(setup, at, forms, run_all), strict=True))
        found.attempts.append(attempts)
        held.append(tuple(filter(None, (_held(entry, attempts) for entry in entries))))
        for entry in entries:
            due = {f: attempts[f] for f in entry.forms if f in attempts and f.is_for(release)}
            if due and all(each.showing == "absent" for each in due.values()):
                found.fixed.append(f"{entry.id}: {entry.title} ({toolchain.version})")
            found.changed.extend(
                f"{form.id}: {form.title} ({toolchain.version})"
                for form, each in due.items()
                if each.showing == "unsure"
            )
        found.notes.extend(
            f"The known finding {entry.id} names no features, so it accepts every such failure."
            for entry in (each.entry for each in held[-1])
            if not all(each.features for each in entry.descriptions(entry.forms))
        )
    return found._replace(setup=replace(setup, held=tuple(held)))


def held_by_version(entries: Iterable[Entry], toolchains: Sequence[Toolchain]) -> list[Held]:
    """For when there is no compiler to try the reproducers on."""

    def is_due(form: Form) -> bool:
        return any(form.oracle == t.oracle and form.is_for(t.release) for t in toolchains)

    held = (Held(entry, tuple(filter(is_due, entry.forms))) for entry in entries)
    return [cause for cause in held if cause.forms]


def attempts_on(setup: Setup, at: int, forms: Sequence[Form], run_all: RunAll) -> list[Attempt]:
    return in_order(run_all, [partial(_attempt, setup, at, form) for form in forms])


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
    new = ["the next trait solver"] * (actual.solver == "next")
    new += ["Polonius"] * (actual.borrowck == "polonius")
    notes = [f"{version} uses {' and '.join(new)}."] * bool(new)
    notes += [f"{version} lacks the attribute: no captures, no uses."] * (not tested.has_attribute)
    notes += [
        f"{version} {'has' if minor < each.minor else 'lacks'} the change of Rust 1.{each.minor} "
        f"to the rule {each.rule}, and the model follows it."
        for each in CHANGES
        if (each in tested.changes) != (minor >= each.minor)
    ]
    return actual, notes
