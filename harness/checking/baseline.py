"""Holds the results of `check` against those of the baseline."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from harness.checking.results import Difference, Result, agrees_in_full
from harness.checks.departures import change_of_errors
from harness.checks.regression import Conduct, Ending, is_regression
from harness.checks.text.closures import Compared
from harness.checks.verdicts import Accepts, Harm, Rejects


def hold_to_baseline(results: Sequence[Result], differences: Sequence[Difference]) -> None:
    """Marks each file of one task that the baseline does better on, and says why."""
    before = {(each.name, each.crate): each for each in results if each.toolchain}
    for new in (each for each in results if not each.toolchain):
        if (old := before.get((new.name, new.crate))) is None:
            continue
        changed = [each for each in differences if each.name == new.name]
        _compare(new, old, changed)
        for one, other in ((new, old), (old, new)):
            # What either compiler accepts is not bad input.
            if one.rejection and one.blame == "input" and other.accepted:
                one.blame = "skipped"


def _compare(new: Result, old: Result, changed: Sequence[Difference]) -> None:
    ending, was = _ending(new), _ending(old)
    new.is_regression = any(
        is_regression(_of_closure(each.ours, ending), _of_closure(each.theirs, was))
        for each in changed
        if ending == was
    )
    if ending == was == "rejects":
        new.notes = [*new.notes, *change_of_errors(Counter(new.codes), Counter(old.codes))]
    if not (old.accepted or old.rejection or old.findings):
        return  # The baseline was not asked, or this is not the file that speaks for its crate.
    is_mended = any(agrees_in_full(e.ours) and not agrees_in_full(e.theirs) for e in changed)
    is_mended = is_mended or any(each.expected for each in changed)
    ours = _of_file(new, _dumps(new) < _dumps(old))._replace(is_right=is_mended and new.accepted)
    if is_regression(ours, _of_file(old, False)):
        new.is_regression = True
        new.findings = new.findings or _findings(new, old)


def _ending(result: Result) -> Ending:
    if any(each["kind"] in ("ice", "hang") for each in result.findings):
        return "stops"
    return "accepts" if result.accepted else "rejects"


def _dumps(result: Result) -> int:
    return sum(each.rustc is not None for each in result.closures)


def _of_closure(closure: Compared, ending: Ending) -> Conduct:
    if closure.outcome != "mismatched":
        return Conduct(ending, closure.rustc, is_right=agrees_in_full(closure))
    faults = frozenset(row for row in closure.rows if row.differs)
    return Conduct(ending, closure.rustc, "rejects valid code", faults)


def _of_file(result: Result, lacks_dumps: bool) -> Conduct:
    said = Counter(code for code, _ in result.warnings), bool(result.findings), lacks_dumps
    return Conduct(_ending(result), said, "rejects valid code" if result.findings else None)


def _findings(new: Result, old: Result) -> list[dict[str, str]]:
    harm: Harm
    if new.accepted and old.rejection:
        kind, title = "acceptance", "rustc accepts what the baseline rejects"
        output, harm = old.rejection, Accepts.usual_harm
    elif new.rejection:
        kind, title = "rejection", "rustc rejects what the baseline accepts"
        output, harm = new.rejection, Rejects.usual_harm
    elif new.accepted and new.warnings != old.warnings:
        kind, title, harm = (
            "warning",
            "rustc warns of a closure otherwise than the baseline",
            "needless warning",
        )
        lines = [f"yours: {e[1]}" for e in new.warnings if e not in old.warnings]
        lines += [f"baseline: {e[1]}" for e in old.warnings if e not in new.warnings]
        output = "\n".join(lines)
    else:
        return []
    return [{"kind": kind, "title": title, "output": output, "harm": harm}]
