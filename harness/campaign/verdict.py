"""What a run comes to: its exit code, one sentence, and its place in a series of nights."""

from __future__ import annotations

from collections import Counter

from harness.campaign.storage.history import MOST_NIGHTS, History
from harness.campaign.storage.store import FORMAT, Night, Run
from harness.campaign.storage.tally import DIFFERING, EXPECTED_REFUSALS
from harness.checks.soundness import TWINS, TWINS_COMPILING
from harness.checks.text.wrapped import CORPUS, WITH_A_REASON
from harness.errors import CLEAN, FAULT, FINDINGS, INTERRUPTED
from harness.wording import counted, enumerated

SAME_COMPILER = (
    "Warning: your compiler and the baseline are the same compiler, with the same flags, so this "
    "run tests no patch."
)
# Every case is meant to be valid, and a healthy compiler refuses almost none without closures.
_MOST_INVALID, _INVALID_BY_CHANCE = 0.001, 2
# A healthy compiler refuses few cases of a large corpus, but may refuse many of one program.
_MOST_REFUSED = 0.6
_FEWEST_TWINS = 0.95


def verdict(run: Run) -> tuple[int, str]:
    is_patch = run.baseline is not None and not run.previous
    result = _beside_baseline(run) if is_patch else _found(run)
    if run.ending.startswith("failed"):
        return FAULT, f"The run {run.ending}. Until then: {result}"
    if run.ending != "finished":
        return (
            INTERRUPTED,
            f"The run was interrupted{'. So far:' if is_patch else ', with'} {result}",
        )
    if any(finding.fails_the_run for finding in run.findings):
        return FINDINGS, result
    if why := _too_little(run):
        return FAULT, why
    return CLEAN, result[0].upper() + result[1:]


def _too_little(run: Run) -> str:
    """Why finding nothing means nothing, if that is so."""
    tally = run.tally
    invalid, unchecked = (tally.outcomes.get(name, 0) for name in ("invalid", "unchecked"))
    cases = counted(tally.cases, "case")
    if (
        invalid - tally.figures.get(EXPECTED_REFUSALS, 0)
        > _INVALID_BY_CHANCE + _MOST_INVALID * tally.cases
    ):
        return (
            f"Too little was compared: rustc refused {invalid:,} of {cases}, with and without "
            "their closures. The summary lists its errors."
        )
    refused, made = tally.figures.get(WITH_A_REASON, 0), tally.checked.get(CORPUS, 0)
    if made >= 20 and refused > _MOST_REFUSED * made:
        return (
            f"Too little was compared: rustc refused {refused:,} of the {made:,} cases from the "
            "corpus. Each error could have a reason, but so many cannot."
        )
    twins, compiling = (tally.figures.get(each, 0) for each in (TWINS, TWINS_COMPILING))
    if twins >= 20 and compiling < _FEWEST_TWINS * twins:
        return (
            f"Too little was compared: only {compiling:,} of {twins:,} harmless twins compile, so "
            "the other cases may have been rejected for any reason."
        )
    if run.plan.corpus and not made:
        return "Nothing was compared: no program compiles and has code to put in a closure."
    can = max((each.can for each in run.toolchains), key=lambda each: each.leave_unchecked)
    if not tally.closures or (tally.cases >= 20 and unchecked > can.leave_unchecked * tally.cases):
        why = can.why_unchecked
        return f"Too little was compared: {why} {invalid + unchecked:,} of {cases}."
    return ""


def differing(run: Run) -> int | None:
    """None without a baseline, and for a run of a release that did not count them."""
    return run.tally.figures.get(DIFFERING) if run.baseline else None


def _found(run: Run) -> str:
    there = [each for each in run.findings if each.change != "fixed"]
    regressions = [finding for finding in there if finding.status == "introduced"]
    rest = [finding for finding in there if finding.status != "introduced"]
    unknown = [each for each in rest if not each.known]
    still = [each.history.since for each in unknown if each.history.night == "still"]
    new, known = len(unknown) - len(still), len(rest) - len(unknown)
    parts = []
    if run.baseline is not None:
        parts.append(counted(len(regressions), "regression") if regressions else "no regression")
    if new or not parts:
        parts.append(counted(new, "new finding") if new else "no new finding")
    if still:
        parts.append(f"{len(still):,} still there since {min(still)}")
    if known:
        parts.append(f"{known:,} known")
    gone = sum(each.history.night == "gone" for each in run.gone)
    left = f" {counted(gone, 'finding')} {'is' if gone == 1 else 'are'} gone." if gone else ""
    return f"{enumerated(parts)} in {counted(run.tally.closures, 'closure')}.{left}"


def _beside_baseline(run: Run) -> str:
    counts = Counter(finding.status for finding in run.findings)
    introduced = counted(counts["introduced"], "finding") if counts["introduced"] else "no finding"
    shared = f" It shares {counts['shared']:,} with the baseline." if counts["shared"] else ""
    result = f"Your compiler introduces {introduced} and fixes {counts['fixed'] or 'none'}.{shared}"
    if counts["accepted"]:
        result += f" You have accepted {counted(counts['accepted'], 'regression')}."
    if (number := differing(run)) is None:
        return result
    cases = counted(run.tally.cases, "case")
    return f"{result} The two treat {number:,} of {cases} differently."


def night_of(run: Run) -> Night:
    there = [each for each in run.findings if each.change != "fixed"]
    news = [each for each in there if each.fails_the_run or not each.known]
    still = sum(each.history.night == "still" for each in news)
    new, known = len(news) - still, len(there) - len(news)
    gone = sum(each.history.night == "gone" for each in run.gone)
    version, cases = run.toolchains[0].version, run.tally.cases
    return Night(run.started, version, verdict(run)[0], cases, new, still, known, gone)


def history_of(run: Run) -> History:
    there = [each for each in run.findings if each.change != "fixed"]
    return History(FORMAT, run.toolchains, [*run.nights, night_of(run)][-MOST_NIGHTS:], there)
