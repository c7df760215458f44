"""Results as the reports want them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from harness.spec.results import Answer, ClaimResult, Outcome, exit_status
from reports.spec import AuditView, ClaimView, Section, Side

_HEADINGS = {
    Outcome.CRASHED: "The compiler crashes",
    Outcome.MISMATCHED: "Model and compiler differ",
    Outcome.PARTS: "The text parts from the compiler",
    Outcome.UNCHECKED: "The compiler gives no answer",
    Outcome.HOLDS: "The text holds",
}


def audit_view(results: Sequence[ClaimResult], compiler: str) -> AuditView:
    sections = [
        Section(outcome, heading, [_claim(each) for each in results if each.outcome is outcome])
        for outcome, heading in _HEADINGS.items()
    ]
    counts = Counter(each.outcome for each in results)
    compared = sum(each.compared for each in results)
    agreement = (
        f"Model and compiler agree on {compared - counts[Outcome.MISMATCHED]} of the {compared} "
        "claims that both answer. The model has no opinion on whether a program is accepted."
        if compared
        else "Model and compiler could not be compared on any claim; run `harness doctor`."
    )
    parting = sum(each.text.contradicts(each.rustc) for each in results)
    answered = sum(each.rustc.given for each in results)
    return AuditView(
        verdict=f"The texts part from the compiler on {parting} of {answered} claims.",
        agreement=agreement,
        status=exit_status(results),
        compiler=compiler,
        sections=[section for section in sections if section.claims],
    )


def _claim(result: ClaimResult) -> ClaimView:
    def side(name: str, answer: Answer) -> Side:
        return Side(name, answer.words, answer.given, answer.contradicts(result.rustc))

    claim, document = result.claim, result.document
    return ClaimView(
        id=claim.id,
        document=document.name,
        title=document.title,
        address=document.address,
        rules=claim.rules,
        says=claim.says,
        edition=claim.edition,
        source=claim.source,
        sides=(
            side("text", result.text),
            side("model", result.model),
            side("rustc", result.rustc),
        ),
        remark=result.remark,
    )
