"""What each sort of oracle can answer. Other packages ask this, and never which one they have."""

from typing import Literal, NamedTuple

OracleName = Literal["rustc", "rust-analyzer"]


class Abilities(NamedTuple):
    # What a sentence calls it, and what `--toolchain` takes for it.
    noun: str
    spec: str
    # It builds programs, so they can be run, and a command line shows what it does.
    build: bool
    # It shows a closure to an editor at a position, in no order, and a rustc confirms the case.
    hover: bool
    # Its bugs are listed by release, and its nightlies can be bisected.
    be_bisected: bool
    # It stays running, so one more question costs little.
    answer_quickly: bool
    # The share of a run's cases that a sound one may leave without an answer, and why.
    leave_unchecked: float
    why_unchecked: str


ABILITIES: dict[OracleName, Abilities] = {
    "rustc": Abilities(
        noun="compiler",
        spec="with a rustc",
        build=True,
        hover=False,
        be_bisected=True,
        answer_quickly=False,
        leave_unchecked=0.2,
        why_unchecked="rustc refused, or no check applied to,",
    ),
    "rust-analyzer": Abilities(
        noun="rust-analyzer",
        spec="rust-analyzer:PATH",
        build=False,
        hover=True,
        be_bisected=False,
        answer_quickly=True,
        # It cannot infer every type.
        leave_unchecked=0.4,
        why_unchecked="rust-analyzer could not be held to",
    ),
}
