"""What rust-analyzer shows of each closure of a replayed case, beside the model."""

from __future__ import annotations

from generators.program import Source
from harness.checks.analyzer.files import Looked
from harness.checks.analyzer.hovers import in_words, model_captures
from harness.checks.captures import predicted, side_by_side
from harness.checks.running import Result
from harness.checks.text.closures import Comparison, Hovered
from harness.checks.verdicts import Shows
from harness.model.predict import Analysis
from oracle.compiler import Compiler


def hover_comparisons(
    result: Result, source: Source, analysis: Analysis, compiler: Compiler
) -> list[Comparison]:
    """Only a difference that the checks have confirmed is a mismatch."""
    starts, seen = source.closures[0], (each.replies for each in result.answers.values())
    same = (e for e in seen if isinstance(e, Looked) and e.reply.source.text == source.text)
    looked = next(same, None) or Looked(source.text, result.program.edition, starts, compiler)
    confirmed = {
        each.verdict.closure: each.verdict
        for each in result.failures
        if isinstance(each.verdict, Shows) and each.verdict.reply.source.text == source.text
    }

    def compared(number: int) -> Comparison:
        prediction, hover = analysis.closures[number], looked.hovers.get(number)
        ours, shown = (
            in_words(model_captures(prediction, analysis)),
            sorted(hover.captures if hover else ()),
        )
        rows, reason = side_by_side([*ours], [*in_words(shown)] if hover else ["no hover"]), ""
        if verdict := confirmed.get(number):
            rows = verdict.rows
        elif looked.stop or number not in looked.bars:
            reason = "rust-analyzer has stopped" if looked.stop else "it has no `|` to hover over"
        elif (judged := looked.judged(number, prediction, analysis)).reason:
            reason = f"rust-analyzer is not held to it, since {judged.reason}"
        elif judged.mismatch:
            rows, reason = judged.mismatch.rows, "this difference is not confirmed with rustc"
        else:
            rows, shown = side_by_side([*ours], [*ours]), predicted(prediction.captures)
        hovered = Hovered(shown, rows, verdict)
        return Comparison(*starts[number], analysis, prediction, None, reason, hovered=hovered)

    return [*map(compared, starts)]
