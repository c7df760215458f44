"""Each closure of a checked program: what the oracle says of it, beside the model."""

from __future__ import annotations

from generators.program import Source, standalone
from harness.checks.analyzer.files import Looked
from harness.checks.analyzer.hovers import in_words, model_captures
from harness.checks.captures import predicted, side_by_side
from harness.checks.running import Result
from harness.checks.text.closures import Checked, Comparison, Hovered
from harness.checks.verdicts import Shows
from harness.engine.questions import Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.predict import Analysis
from oracle.compiler import Compiler


def closures_of(result: Result, tested: CompilerUnderTest) -> tuple[str, list[Comparison]]:
    """The program without any attribute, and its closures at their positions in that."""
    program, replies = result.program, [answer.replies for answer in result.answers.values()]
    analysis = program.analysis(tested.book)
    if analysis is None or program.unit is None:
        checked = (each for each in replies if isinstance(each, Checked))
        return program.source, [closure for each in checked for closure in each.comparisons]
    source = standalone(program.unit, program.edition)
    if tested.toolchain.can.hover:
        return source.text, _from_hovers(result, source, analysis, tested.compiler)
    dumped = (each for each in replies if isinstance(each, Reply) and each.question.style.dump)
    return source.text, _from_dumps(next(dumped, None), source, analysis)


def _from_dumps(reply: Reply | None, source: Source, analysis: Analysis) -> list[Comparison]:
    comparisons = []
    for closure, (line, column) in source.closures[0].items():
        dump = reply.dumps.get(closure) if reply else None
        excused = reply is None or closure in reply.exempt or reply.crash or reply.timed_out
        reason = "rustc gave no captures for it" if dump is None and excused else ""
        prediction = analysis.closures[closure]
        comparisons.append(Comparison(line, column, analysis, prediction, dump, reason))
    return comparisons


def _from_hovers(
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
