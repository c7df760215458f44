"""Cases with their warnings on. No model predicts these, so only a reference can judge them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache

from generators.program import Style
from harness.engine.questions import CHECK, Question, Reply
from harness.engine.tested import CompilerUnderTest
from harness.sources.program import Program
from oracle.compiler import Compiler
from oracle.parsing.diagnostics import Diagnostic

# Those whose verdict depends on what a closure captures, or on how its body uses that.
LINTS = (
    "unused_mut", "unused_variables", "unused_assignments", "unused_must_use", "unused_unsafe",
    "unused_allocation", "unreachable_code", "unreachable_patterns", "path_statements",
    "dropping_copy_types", "dropping_references", "forgetting_copy_types", "forgetting_references",
    "const_item_mutation",
)  # fmt: skip
_OF_A_CLOSURE = re.compile(r"closure|coroutine|future|Future|Iterator")
_WARN = Question(Style(warn=", ".join(LINTS)), CHECK.flags)


def may_need_a_closure(warning: Diagnostic) -> bool:
    """What a call gives is unused whoever is called, and the code without closures has no call."""
    return warning.code != "unused_must_use" or bool(_OF_A_CLOSURE.search(warning.message))


def warning_replies(
    programs: Sequence[Program], tested: CompilerUnderTest, *, plain: bool = False
) -> list[Reply]:
    """With `plain`, of the same code without closures."""
    asked = []
    for program in programs:
        unit = program.plain if plain else program.unit
        assert unit is not None
        asked.append((unit, program.edition))
    return tested.batcher.ask(_WARN, asked)


def lints_of(tested: CompilerUnderTest) -> frozenset[str]:
    """Those that are compared, as far as this compiler has them."""
    return _known_to(tested.compiler)


@cache
def _known_to(compiler: Compiler) -> frozenset[str]:
    built = compiler.compile(f"#![warn({', '.join(LINTS)})] fn main() {{}}", 2021, CHECK.flags)
    unknown = (
        each
        for each in built.diagnostics
        if each.code in ("unknown_lints", "renamed_and_removed_lints")
    )
    return frozenset(LINTS) - {name for e in unknown for name in re.findall(r"`(\w+)`", e.message)}
