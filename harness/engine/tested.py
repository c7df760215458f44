"""One compiler, with what it can do and the rules that it should follow."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

from generators.program import Style, Unit, batch
from generators.render import MARK
from harness.engine.batching import Batcher
from harness.engine.questions import Question, Reply
from harness.model.versions import rulebook_for
from harness.sources.generated import Trial
from oracle.compiler import Compiler
from oracle.errors import OracleError

# Compilers from this one on are known to dump async blocks, so there silence is a failure.
_ASYNC_DUMPS_BY = (1, 95, 0)
# With fewer programs, one more call of rustc costs more than compiling them again.
_WORTH_PARTING = 60


class CompilerUnderTest:
    def __init__(self, compiler: Compiler) -> None:
        self.compiler = compiler
        self.toolchain = compiler.toolchain
        self.book = rulebook_for(self.toolchain.release[1])
        # The rules with the quirks that this compiler is known to have.
        self.quirky = self.book
        # The cases that an earlier check has failed. They are batched apart from the rest.
        self.failing: set[Trial] = set()
        # Whether a known bug may give a case a crash or an error.
        self.may_stop: Callable[[Trial], bool] = lambda _: False
        self.batcher = Batcher(compiler)
        self._asked: dict[tuple[Question, Trial], Reply] = {}

    def ask_once(self, question: Question, trials: Sequence[Trial]) -> list[Reply]:
        """Puts the cases as they stand. Two checks with the same question share the answer."""
        new = [trial for trial in trials if (question, trial) not in self._asked]
        replies = self.ask(question, {trial: trial.unit for trial in new})
        self._asked.update({(question, trial): reply for trial, reply in replies.items()})
        return [self._asked[question, trial] for trial in trials]

    def ask(
        self, question: Question, programs: Mapping[Trial, Unit], edition: int | None = None
    ) -> dict[Trial, Reply]:
        """Puts a program for each of some trials, in the trial's edition unless one is given."""
        asked = [(unit, edition or trial.case.edition) for trial, unit in programs.items()]
        worth = len(programs) >= _WORTH_PARTING and (
            not question.style.dump or self.batcher.has_been_crashing(question)
        )
        risky = {at for at, each in enumerate(programs) if worth and self._is_risky(each, question)}
        return dict(zip(programs, self.batcher.ask(question, asked, risky), strict=True))

    def _is_risky(self, trial: Trial, question: Question) -> bool:
        """Most errors follow a wrong capture or a known bug.

        A dump ends before nearly all of those, but for some in a function's own opaque type.
        """
        if question.style.dump:
            return any(each.result for each in trial.case.functions) and self.may_stop(trial)
        return trial in self.failing or self.may_stop(trial)

    def require_diagnostics(self) -> None:
        """A clean compile is silent, so first see that this compiler reports errors at all."""
        dumped = any(reply.dumps for reply in self._asked.values())
        if not dumped and not self._reports_a_second_move:
            raise OracleError(
                "rustc does not report a use after a move, so its silence means nothing; "
                "run `harness doctor`"
            )

    @cached_property
    def _reports_a_second_move(self) -> bool:
        source = "fn main() { let x = Box::new(0); drop(x); drop(x); }"
        built = self.compiler.compile(source, 2021, ("--emit=metadata",))
        # If even this crashes, the cases will too, and that is a finding.
        return bool(
            built.crash or built.timed_out or any(d.code == "E0382" for d in built.diagnostics)
        )

    def forget(self) -> None:
        self._asked.clear()
        self.failing.clear()

    @cached_property
    def has_attribute(self) -> bool:
        """False only if the compiler says that it does not know the attribute."""
        return not self._try_dump("|| x")[1]

    @cached_property
    def dumps_async_blocks(self) -> bool:
        return self.toolchain.release >= _ASYNC_DUMPS_BY or self._try_dump("async { x; }")[0]

    def _try_dump(self, closure: str) -> tuple[bool, bool]:
        """Whether the closure was dumped, and whether the attribute was refused."""
        unit = Unit(f"fn f(x: u8) {{ let c = {MARK}0{MARK}{closure}; }}", ())
        built = self.compiler.compile(
            batch([unit], Style(dump=True)).text, 2021, ("--emit=metadata",)
        )
        refused = any(each.level == "error" for each in built.diagnostics)
        return bool(built.dumps), refused and not built.dumps
