"""What gave a failure, and the one word that stored runs and reports have for that."""

from __future__ import annotations

from typing import Final, Literal, NamedTuple

# What a check's replies were held against: its own second `opinion`, another `toolchain` that
# accepts the program, or the reference's `captures`, `warnings` or other `replies`.
Against = Literal["opinion", "toolchain", "captures", "warnings", "replies"]
# The word for a failure that a cause's reproducer showed, and no check.
REPRODUCER: Final = "reproducer"
_OF_REPLIES, _IN = "baseline ", " in "
# Each word, and the check that gives such a failure unless the word names another.
_WORDS: dict[Against, tuple[str, str]] = {
    "toolchain": ("toolchains", "ice"),
    "captures": ("changes", "captures"),
    "warnings": ("baseline warnings", "ice"),
}


class Basis(NamedTuple):
    check: str
    against: Against = "opinion"

    @classmethod
    def of_word(cls, word: str) -> Basis:
        start, _, named = word.partition(_IN)
        for against, (own, usual) in _WORDS.items():
            if start == own:
                return cls(named or usual, against)
        if word.startswith(_OF_REPLIES):
            return cls(word.removeprefix(_OF_REPLIES), "replies")
        return cls(word)

    @property
    def word(self) -> str:
        if self.against in _WORDS:
            own, usual = _WORDS[self.against]
            return own if self.check == usual else own + _IN + self.check
        return _OF_REPLIES + self.check if self.against == "replies" else self.check

    @property
    def is_departure(self) -> bool:
        """Whether only the reference says that the program fares wrongly."""
        return self.against in ("warnings", "replies")
