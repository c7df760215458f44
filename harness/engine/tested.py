"""One compiler, with what it can do and the rules that it should follow."""

from __future__ import annotations

from collections.abc import Callable, Container, Mapping, Sequence
from copy import copy
from functools import cached_property
from weakref import WeakKeyDictionary

from msgspec.structs import replace

from generators.program import Style, Unit, batch
from generators.render import MARK
from harness.engine.batching import Batcher
from harness.engine.questions import Question, Reply
from harness.model.rulebook import Quirk, Rulebook
from harness.model.versions import CHANGES, Change, rulebook_with
from harness.sources.generated import Trial
from oracle.compiler import Compiler
from oracle.defaults import accepts
from oracle.errors import OracleError

# Compilers from this one on are known to dump async blocks, so there silence is a failure.
_ASYNC_DUMPS_BY = (1, 95, 0)


class CompilerUnderTest:
    """`quirks` are those that it is known to have. It must have each change of the language that
    `follows` has.

    `checks` are those of the run, if known, so that one of them can ask for the later ones too.
    """

    def __init__(
        self,
        compiler: Compiler,
        quirks: Sequence[Quirk] = (),
        follows: CompilerUnderTest | None = None,
        has_baseline: bool = False,
        checks: Container[str] = (),
    ) -> None:
        self.checks = checks
        self.compiler, self.toolchain = compiler, compiler.toolchain
        self._quirks, self._follows = quirks, follows
        self.batcher = Batcher(compiler, has_baseline=has_baseline)
        self._asked: WeakKeyDictionary[Trial, dict[Question, Reply]] = WeakKeyDictionary()
        self._has_reported = False

    def asking(
        self, *, alone: bool = False, on_crash: Callable[[Reply], None] | None = None
    ) -> CompilerUnderTest:
        """The same compiler behind another `Batcher`. This object stays as it is."""
        _ = self.quirky, self.has_attribute  # The copy shares what has been probed.
        other = copy(self)
        other.batcher = Batcher(self.compiler, alone, on_crash, self.batcher.has_baseline)
        other._asked, other.checks = WeakKeyDictionary(), ()
        return other

    @cached_property
    def changes(self) -> frozenset[Change]:
        """Those of the language that it has. A version cannot tell: a nightly's lasts six weeks."""
        inherited = self._follows.changes if self._follows else frozenset()
        return inherited | {each for each in CHANGES if accepts(self.compiler, each.probe)}

    @cached_property
    def book(self) -> Rulebook:
        return rulebook_with(self.changes)

    @cached_property
    def quirky(self) -> Rulebook:
        return self.book.with_quirks(self._quirks)

    def ask_once(self, question: Question, trials: Sequence[Trial]) -> list[Reply]:
        """Puts the cases as they stand. Two checks with the same question share the answer."""
        new = [trial for trial in trials if question not in self._asked.get(trial, ())]
        for trial, reply in self.ask(question, {trial: trial.unit for trial in new}).items():
            self._asked.setdefault(trial, {})[question] = reply
            self._has_reported |= bool(reply.dumps)
        return [self._asked[trial][question] for trial in trials]

    def ask(
        self, question: Question, programs: Mapping[Trial, Unit], edition: int | None = None
    ) -> dict[Trial, Reply]:
        """Puts a program for each of some trials, in the trial's edition unless one is given."""
        asked = [(unit, edition or trial.case.edition) for trial, unit in programs.items()]
        replies = self.batcher.ask(question, asked)
        # Beside a baseline, a compiler that overlooks only some errors is a finding, not a fault.
        self._has_reported |= self.batcher.has_baseline and any(each.errors for each in replies)
        return dict(zip(programs, replies, strict=True))

    def share(self, question: Question, trial: Trial, reply: Reply) -> None:
        """Notes that one check's reply also answers what a later one will ask."""
        self._asked.setdefault(trial, {})[question] = replace(reply, question=question)

    def ask_unless_shared(
        self,
        question: Question,
        programs: Mapping[Trial, Unit],
        edition: int | None = None,
        edited: Container[Trial] = (),
    ) -> dict[Trial, Reply]:
        """The programs of the `edited` trials are no longer those that the earlier check had."""
        replies = {
            trial: reply
            for trial in programs
            if trial not in edited and (reply := self._asked.get(trial, {}).get(question))
        }
        rest = {trial: unit for trial, unit in programs.items() if trial not in replies}
        replies |= self.ask(question, rest, edition)
        return {trial: replies[trial] for trial in programs}

    def require_diagnostics(self) -> None:
        """A clean compile is silent, so first see that this compiler reports errors at all."""
        if not self._has_reported and not self._reports_a_second_move:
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
        return bool(built.dumps), bool(built.errors) and not built.dumps
