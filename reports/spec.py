"""`spec.html`: text, model and compiler on each claim."""

from __future__ import annotations

from collections.abc import Sequence

from harness.spec.results import ClaimResult, Outcome, exit_status
from reports.templating import asset, render_page

_HEADINGS = {
    Outcome.CRASHED: "The compiler crashes",
    Outcome.MISMATCHED: "Model and compiler differ",
    Outcome.PARTS: "The text parts from the compiler",
    Outcome.UNCHECKED: "The compiler gives no answer",
    Outcome.HOLDS: "The text holds",
}


def sections(results: Sequence[ClaimResult]) -> dict[str, list[ClaimResult]]:
    """Under each heading that has any, the claims with its outcome."""
    found = {
        heading: [result for result in results if result.outcome is outcome]
        for outcome, heading in _HEADINGS.items()
    }
    return {heading: own for heading, own in found.items() if own}


def conclusion(results: Sequence[ClaimResult]) -> tuple[str, str]:
    """A sentence on the texts, and one on the model."""
    parting = sum(result.text.contradicts(result.rustc) for result in results)
    answered = sum(result.rustc.given for result in results)
    texts = f"The texts part from the compiler on {parting} of {answered} claims."
    if not (compared := sum(result.compared for result in results)):
        return texts, "Model and compiler could not be compared on any claim; run `harness doctor`."
    mismatched = sum(result.outcome is Outcome.MISMATCHED for result in results)
    return texts, (
        f"Model and compiler agree on {compared - mismatched} of the {compared} claims that both "
        "answer. The model has no opinion on whether a program is accepted."
    )


def spec_page(results: Sequence[ClaimResult], compiler: str) -> str:
    return render_page(
        "spec.html",
        style=asset("spec.css"),
        status=exit_status(results),
        conclusion=conclusion(results),
        compiler=compiler,
        sections=sections(results),
    )
