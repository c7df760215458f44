"""Checks that share calls of rustc get the replies that each would get by itself."""

import contextlib

from generators.program import Unit
from generators.seeds import Seed
from harness.checks import each_reply
from harness.checks.borrowck import PROBE
from harness.checks.running import run_checks
from harness.checks.runtime import COERCE
from harness.engine.batching import Batcher
from harness.engine.tested import CompilerUnderTest
from harness.sources.generated import Trial
from oracle.compiler import Compiler
from oracle.toolchain import find_toolchain

CHECKS = ("borrowck", "lifetimes", "escape", "runtime", "migration")
MOVED = PROBE, Unit("fn f(x: String) { drop(x); drop(x); }", ()), 2021
MISMATCHED = COERCE, Unit("fn f() -> u8 { true }", ()), 2021


class Counting(Compiler):
    calls = 0

    def _rustc(self, *args, **options):
        self.calls += 1
        return super()._rustc(*args, **options)


def said(reply):
    codes = sorted(each.code or "" for each in reply.diagnostics)
    return reply.question, reply.edition, codes, reply.trace, bool(reply.crash)


def test_sharing_saves_calls_and_changes_no_reply(toolchain):
    def run(shared):
        trials = [Trial(Seed(number, edition=2018).case()) for number in range(1, 31)]
        with Counting(toolchain, 120) as compiler:
            results = run_checks(trials, CHECKS, CompilerUnderTest(compiler, checks=shared))
        answers = [answer for each in results for answer in each.answers.values()]
        return [(a.check, [*map(said, each_reply(a.replies))]) for a in answers], compiler.calls

    (apart, many), (together, few) = run(()), run(CHECKS)
    assert {check for check, replies in apart if replies} >= {*CHECKS} - {"lifetimes"}
    assert together == apart
    assert few <= many - 3


def codes_and_calls(toolchain, asked):
    with contextlib.closing(Counting(toolchain, 120)) as compiler:
        batcher = Batcher(compiler)
        batcher.ask_ahead(asked)
        replies = [batcher.ask(question, [program])[0] for question, *program in asked]
    return [[error.code for error in each.errors] for each in replies], compiler.calls


def test_an_unforeseen_error_has_each_question_put_again(toolchain):
    assert codes_and_calls(toolchain, [MOVED, MISMATCHED]) == ([["E0382"], ["E0308"]], 1)
    unresolved = COERCE, Unit("fn f() { missing(); }", ()), 2021
    assert codes_and_calls(toolchain, [MOVED, unresolved]) == ([["E0382"], ["E0425"]], 3)


def test_a_compiler_that_stops_at_a_type_error_is_asked_apart(wrapper):
    stopping = wrapper("""
        def alter(stderr):
            lines = stderr.splitlines(keepends=True)
            return "".join(each for each in lines if "E0308" not in stderr or "E0382" not in each)
    """)
    found = codes_and_calls(find_toolchain(str(stopping)), [MOVED, MISMATCHED])
    assert found == ([["E0382"], ["E0308"]], 3)
