"""What rust-analyzer makes of one file, wherever that came from."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from generators.program import Position, Source, Unit
from harness.checks.analyzer.hovers import KIND, Mismatch, mismatch
from harness.checks.verdicts import Crashes, Hangs, Rejects, Row, Shows
from harness.engine.crashes import stable_message
from harness.engine.looking import LOOK, analyzer_of, first_bar, mentions
from harness.engine.questions import Reply
from harness.model.facts import Prediction
from harness.model.predict import Analysis
from oracle.analyzer.hovers import UNKNOWN, Hover
from oracle.compiler import Compiler, Externs

NO_HOVER, NO_SYNTAX = "it shows nothing for a closure", "it cannot parse the program"
_KINDS = {"&mut ": "FnMut", "&": "Fn", "": "FnOnce"}
_BODY = re.compile(r"^fn .*?\(_1: (&mut |&|)\{(?:async )?closure@case\.rs:(\d+):(\d+):", re.M)


class Looked:
    """`starts` has where each closure starts, and `reply` all but what is shown of them."""

    def __init__(
        self, text: str, edition: int, starts: Mapping[int, Position], compiler: Compiler
    ) -> None:
        self.starts, self._compiler = starts, compiler
        self.bars = {n: bar for n, at in starts.items() if (bar := first_bar(text, at))}
        view = analyzer_of(compiler).look(text, edition, [*self.bars.values()])
        self.hovers = {n: view.hovers[at] for n, at in self.bars.items() if at in view.hovers}
        source = Source(text, (1,), (dict(starts),), False, ((0, len(text)),))
        self.reply = Reply(
            LOOK, Unit(text, ()), edition, source, 0, view.errors, crash=view.crash,
            timed_out=view.timed_out,
        )  # fmt: skip

    @property
    def stop(self) -> Crashes | None:
        if (crash := self.reply.crash) is not None:
            facts = filter(None, (crash.message.partition("\n")[0], crash.location))
            rows = (Row("answers", "panics or dies"), *[Row("", fact) for fact in facts])
            return Crashes(
                f"rust-analyzer stops: {stable_message(crash.message)}", self.reply, rows
            )
        if self.reply.timed_out:
            return Hangs("rust-analyzer does not answer", self.reply, (Row("answers", "hangs"),))
        return None

    @property
    def is_parsed(self) -> bool:
        return all(each.code != "syntax-error" for each in self.reply.errors)

    def rejection(self) -> Rejects | None:
        """For a program that is valid."""
        if not (errors := self.reply.errors):
            return None
        rows = (Row("accepts", f"error at line {errors[0].line}: {errors[0].message}"),)
        symptom = f"rust-analyzer shows an error in valid code ({errors[0].code})"
        return Rejects(symptom, self.reply, rows, error=errors[0])

    def judged(self, number: int, prediction: Prediction, analysis: Analysis) -> Judged:
        if not self.is_parsed:
            return Judged(reason=NO_SYNTAX)
        if (hover := self.hovers.get(number)) is None:
            return Judged(reason=NO_HOVER)
        if (wrong := mismatch(hover, prediction, analysis)) is None:
            return Judged(hover)
        text, edition = self.reply.source.text, self.reply.edition
        variables = mentions(text, self.bars[number], [each.name for each in prediction.mentions])
        if UNKNOWN in hover.text:
            return Judged(reason="it cannot infer the closure's signature")
        reason = analyzer_of(self._compiler).doubt(text, edition, variables)
        return Judged(reason=reason) if reason else Judged(hover, wrong)

    def has_rustc_kind(self, number: int, kind: str, externs: Externs) -> bool:
        """The dump has no kind, but MIR shows how the closure's body takes the closure."""
        flags = ["--crate-type=lib", "--cap-lints=allow", "-Zunpretty=mir"]
        if externs:
            flags.append("--cfg=foreign")
        mir = self._compiler.printed(
            self.reply.source.text, self.reply.edition, flags, externs, run=False
        )
        start, bar = self.starts[number], self.bars[number]
        return any(
            _KINDS[taken] == kind and start <= (int(line), int(column)) <= bar
            for taken, line, column in _BODY.findall(mir)
        )

    def silence(self, number: int) -> Shows:
        return Shows(
            "rust-analyzer shows nothing for a closure", self.reply, (Row("a closure", ""),),
            number, position=self.bars[number], expected=(), observed=None, hover="",
        )  # fmt: skip

    def verdict(self, number: int, judged: Judged) -> Shows:
        assert judged.hover is not None and judged.mismatch is not None
        wrong = judged.mismatch
        return Shows(
            wrong.symptom, self.reply, wrong.rows, number, position=self.bars[number],
            expected=wrong.expected, observed=wrong.observed, hover=judged.hover.text,
        )  # fmt: skip


class Judged(NamedTuple):
    """One closure. With a `reason`, it could not be compared."""

    hover: Hover | None = None
    mismatch: Mismatch | None = None
    reason: str = ""

    @property
    def is_about_kind(self) -> bool:
        return self.mismatch is not None and "".join(self.mismatch.expected).startswith(KIND)
