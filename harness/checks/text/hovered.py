"""rust-analyzer on a program that a person wrote, once rustc has been held to the model."""

from __future__ import annotations

import re

from msgspec.structs import replace

from harness.checks.analyzer.files import NO_HOVER, Looked
from harness.checks.analyzer.hovers import in_words, model_captures
from harness.checks.text.closures import FULL, Checked, Comparison, Hovered
from harness.checks.verdicts import Row
from harness.engine.tested import CompilerUnderTest

_MAY_HIDE_CLOSURES = re.compile(r"\bmacro_rules\b|\b(?:feature|cfg|cfg_attr)\s*\(")


def with_hovers(
    checked: Checked, text: str, edition: int, tested: CompilerUnderTest, *, is_whole: bool
) -> Checked:
    """Its answers take the place of rustc's. For another oracle, nothing changes.

    Its errors and its silence count only in a text that `is_whole`: it needs no crate or flag.
    """
    if not tested.toolchain.can.hover:
        return checked
    starts = {at: (each.line, each.column) for at, each in enumerate(checked.comparisons)}
    looked = Looked(text, edition, starts, tested.compiler)
    is_valid = is_whole and checked.accepted
    must_show = is_valid and not _MAY_HIDE_CLOSURES.search(text)
    comparisons = [
        _compared(at, each, looked, must_show) for at, each in enumerate(checked.comparisons)
    ]
    verdict = looked.stop or (looked.rejection() if is_valid else None)
    return Checked(comparisons, checked.errors, (), analyzer_verdict=verdict)


def _compared(at: int, closure: Comparison, looked: Looked, must_show: bool) -> Comparison:
    def left_out(reason: str) -> Comparison:
        return replace(closure, dump=None, reason=reason, from_first_pass=False)

    if closure.level != FULL or closure.prediction is None:
        return left_out(closure.reason)
    if closure.outcome != "agreed":
        return left_out("rustc differs from the model")
    if at not in looked.bars or looked.stop:
        return left_out("rust-analyzer shows no captures for it")
    judged = looked.judged(at, closure.prediction, closure.analysis)
    if judged.reason == NO_HOVER and must_show:
        silence = looked.silence(at)
        return replace(closure, hovered=Hovered([], silence.rows, silence))
    if judged.hover is None:
        return left_out(f"rust-analyzer is not held to it, since {judged.reason}")
    if judged.is_about_kind and not looked.has_rustc_kind(at, closure.prediction.kind, {}):
        return left_out("rustc does not confirm the model's kind")
    if judged.mismatch is None:
        words = in_words(model_captures(closure.prediction, closure.analysis))
        return replace(closure, hovered=Hovered(closure.model, tuple(map(Row, words, words))))
    verdict = looked.verdict(at, judged)
    return replace(closure, hovered=Hovered(sorted(judged.hover.captures), verdict.rows, verdict))
