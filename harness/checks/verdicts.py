"""What a check makes of rustc's replies. Where the two sides agree, there is no verdict.

Each carries its facts. `symptom` puts them in words for people, and no code takes it apart.
"""

from __future__ import annotations

from typing import ClassVar, Literal

import msgspec

from generators.variants.live import RunMode
from harness.engine.questions import Reply
from oracle.parsing.diagnostics import Diagnostic

Harm = Literal[
    "unsound", "accepts invalid code", "wrong behaviour", "drop order", "crash",
    "rejects valid code", "needless warning",
]  # fmt: skip
GRAVITY: dict[Harm, int] = {
    "unsound": 5, "accepts invalid code": 4, "wrong behaviour": 3, "drop order": 3, "crash": 2,
    "rejects valid code": 1, "needless warning": 0,
}  # fmt: skip
VerdictName = Literal["differs", "rejects", "accepts", "crashes", "hangs", "misbehaves"]
# The names of the values that are dropped at once, with the closure, and after it.
Stages = tuple[tuple[str, ...], tuple[str, ...], tuple[str, ...]]


class Row(msgspec.Struct, frozen=True):
    """One line of a comparison. A side that has nothing to say is empty."""

    model: str
    rustc: str

    @property
    def differs(self) -> bool:
        return self.model != self.rustc


class Verdict(msgspec.Struct, frozen=True):
    """`symptom` has no detail of the program. `reply` shows the failure."""

    name: ClassVar[VerdictName]
    usual_harm: ClassVar[Harm]

    symptom: str
    reply: Reply
    rows: tuple[Row, ...] = ()
    closure: int | None = None
    # The source text of the uses that the difference comes from.
    suspects: tuple[str, ...] = ()
    # Rules that took part, beyond those that made the closure's captures.
    rules: tuple[str, ...] = ()

    @property
    def harm(self) -> Harm:
        return self.usual_harm

    @property
    def stops(self) -> bool:
        """Whether every later check would only meet it again."""
        return False


class Differs(Verdict, frozen=True, kw_only=True):
    """What rustc says of a closure, in its dump or its lint, is not what the model does."""

    name, usual_harm = "differs", "rejects valid code"

    about: Literal["captures", "uses", "lint"]
    expected: tuple[str, ...]
    observed: tuple[str, ...]

    @property
    def harm(self) -> Harm:
        if self.about != "lint":
            return self.usual_harm
        return "needless warning" if {*self.expected} < {*self.observed} else "drop order"


class Shows(Verdict, frozen=True, kw_only=True):
    """What rust-analyzer shows at a position is not what the model says, and rustc confirms.

    `observed` is None if it shows nothing.
    """

    name, usual_harm = "differs", "rejects valid code"

    position: tuple[int, int]
    expected: tuple[str, ...]
    observed: tuple[str, ...] | None
    hover: str


class Departs(Verdict, frozen=True, kw_only=True):
    """rustc says or does something else than the baseline, whose side `rows` have first.

    Its output has the `telltale` and matches the `pattern`, unless they are what `is_absent`.
    """

    name = "differs"

    own_harm: Harm
    telltale: str
    pattern: str = ""
    is_absent: bool = False

    @property
    def harm(self) -> Harm:
        return self.own_harm


class Rejects(Verdict, frozen=True, kw_only=True):
    """It is `unasked` if the check was about something else. A migration started from `before`."""

    name, usual_harm = "rejects", "rejects valid code"

    error: Diagnostic
    unasked: bool = False
    before: Reply | None = None

    @property
    def stops(self) -> bool:
        return self.unasked


class Accepts(Verdict, frozen=True, kw_only=True):
    """A `twin` is the same program without closures, which rustc rejects."""

    name, usual_harm = "accepts", "accepts invalid code"

    may_be_unsound: bool = True
    twin: Reply | None = None


class Crashes(Verdict, frozen=True):
    name: ClassVar[VerdictName] = "crashes"
    usual_harm = "crash"

    @property
    def stops(self) -> bool:
        return True


class Hangs(Crashes, frozen=True):
    name = "hangs"


class WrongTrait(msgspec.Struct, frozen=True):
    trait: str
    should_have: bool


class WrongSize(msgspec.Struct, frozen=True):
    least: int
    most: int
    size: int


class WrongDrops(msgspec.Struct, frozen=True):
    expected: Stages
    observed: Stages


class WrongOwner(msgspec.Struct, frozen=True):
    """The arguments that an async closure's future drops."""

    expected: tuple[str, ...]
    observed: tuple[str, ...]


class WrongCall(msgspec.Struct, frozen=True):
    """A call has other effects than the body in place, or with `drops` another number of drops."""

    mode: RunMode
    drops: bool


class WrongWay(msgspec.Struct, frozen=True):
    """The verdict's program checks itself, and gets to its end only if the fault is gone."""

    way: str


class WrongOutput(msgspec.Struct, frozen=True):
    expected: str
    observed: str


class MigratedDrops(msgspec.Struct, frozen=True):
    before: Reply


class Dies(msgspec.Struct, frozen=True):
    pass


class DoesHarm(msgspec.Struct, frozen=True):
    """A safe program has. It is `miscompiled` if it is one that must compile."""

    miscompiled: bool


Behaviour = (
    DoesHarm
    | WrongTrait
    | WrongSize
    | WrongDrops
    | WrongOwner
    | WrongCall
    | WrongWay
    | WrongOutput
    | MigratedDrops
    | Dies
)


class Misbehaves(Verdict, frozen=True, kw_only=True):
    name, usual_harm = "misbehaves", "wrong behaviour"

    behaviour: Behaviour

    @property
    def harm(self) -> Harm:
        match self.behaviour:
            case DoesHarm():
                return "unsound"
            case WrongDrops() | WrongOwner() | MigratedDrops():
                return "drop order"
            case WrongTrait(should_have=True):
                return "rejects valid code"
            case WrongTrait("Send" | "Sync"):
                return "accepts invalid code"
            case _:
                return self.usual_harm
