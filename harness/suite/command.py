"""The user's `--compiler`: words with `{source}`, `{out}` and `{edition}` in them."""

from __future__ import annotations

import re
import shlex
import shutil
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from harness.errors import BadInput

EXAMPLE = "'rustc --edition {edition} {source} -o {out}'"
_PLACEHOLDER = re.compile(r"(?<!\$)\{(\w*)\}")
_SHELL_WORDS = ("&&", "||", "|", ";", ">", ">>", "<", "2>&1")


class Command(NamedTuple):
    words: tuple[str, ...]

    @property
    def has_edition(self) -> bool:
        return any("{edition}" in word for word in self.words)

    def filled(self, **values: str) -> list[str]:
        return [_PLACEHOLDER.sub(lambda found: values[found[1]], word) for word in self.words]


def parse_command(text: str) -> Command:
    try:
        words = shlex.split(text)
    except ValueError as error:
        raise BadInput(f"--compiler cannot be split ({error}); check its quotes") from None
    named = [name for word in words for name in _PLACEHOLDER.findall(word)]
    if unknown := [name for name in named if name not in ("source", "out", "edition")]:
        raise BadInput(
            f"--compiler has {{{unknown[0]}}}; it may have {{source}}, {{out}} and {{edition}}"
        )
    if missing := [f"{{{name}}}" for name in ("source", "out") if name not in named]:
        raise BadInput(f"--compiler lacks {' and '.join(missing)}; write it like {EXAMPLE}")
    if shell := [word for word in words if word in _SHELL_WORDS]:
        raise BadInput(f"--compiler has `{shell[0]}`, but no shell runs it; put it in a script")
    if not (program := shutil.which(words[0])):
        advice = "use `env NAME=VALUE COMMAND`" if "=" in words[0] else "check the path, or PATH"
        raise BadInput(f"the compiler {words[0]!r} is not found, or is not a program; {advice}")
    return Command((str(Path(program).absolute()), *map(_anchored, words[1:])))


def _anchored(word: str) -> str:
    """The compiler runs in a scratch folder. A bare word such as `build` may be no path at all."""
    path = Path(word)
    # A word that is too long for a path is none.
    with suppress(OSError):
        if path.is_file() or ("/" in word and path.exists()):
            return str(path.absolute())
    return word
