"""Cases with their warnings on. No model predicts these, so only a baseline can judge them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache

from generators.program import Style
from harness.engine.questions import CHECK, Question, Reply
from harness.engine.tested import CompilerUnderTest
from harness.sources.generated import Trial
from harness.sources.program import Program
from oracle.compiler import Compiler

WARNINGS = "warnings"
# Those whose verdict depends on what a closure captures, or on how its body uses that.
_LINTS = (
    "unused_mut", "unused_variables", "unused_assignments", "unused_must_use", "unused_unsafe",
    "unused_allocation", "unreachable_code", "unreachable_patterns", "path_statements",
    "dropping_copy_types", "dropping_references", "forgetting_copy_types", "forgetting_references",
    "const_item_mutation",
)  # fmt: skip
# `harness.checks.migration` asks for this one.
_ALSO_COMPARED = ("rust_2021_incompatible_closure_captures",)
_WARN = Question(Style(warn=", ".join(_LINTS)), CHECK.flags)


def warning_replies(programs: Sequence[Program], tested: CompilerUnderTest) -> list[Reply]:
    trials = [each for each in programs if isinstance(each, Trial)]
    return [*tested.ask(_WARN, {each: each.unit for each in trials}).values()]


def lints_of(tested: CompilerUnderTest) -> frozenset[str]:
    """Those that are compared, as far as this compiler has them."""
    return _known_to(tested.compiler)


@cache
def _known_to(compiler: Compiler) -> frozenset[str]:
    names = (*_LINTS, *_ALSO_COMPARED)
    built = compiler.compile(f"#![warn({', '.join(names)})] fn main() {{}}", 2021, CHECK.flags)
    unknown = (
        each
        for each in built.diagnostics
        if each.code in ("unknown_lints", "renamed_and_removed_lints")
    )
    return frozenset(names) - {name for e in unknown for name in re.findall(r"`(\w+)`", e.message)}
