"""Formats a program with this machine's rustfmt."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
from functools import lru_cache
from pathlib import Path

from oracle.toolchain import Toolchain

_SECONDS = 20
# rustfmt sometimes changes its own output.
_MOST_ROUNDS = 3


def formatted(source: str, edition: int, toolchain: Toolchain) -> str | None:
    """None if there is no rustfmt, or if it fails or loses a word, as it may of unstable syntax."""
    beside = Path(toolchain.command).with_name("rustfmt") if toolchain.runner == "local" else None
    if not (rustfmt := (beside and shutil.which(beside)) or shutil.which("rustfmt")):
        return None
    return _formatted_by(str(rustfmt), source, edition)


# Filing asks for one program several times.
@lru_cache(maxsize=64)
def _formatted_by(rustfmt: str, source: str, edition: int) -> str | None:
    text, command = source, [rustfmt, f"--edition={edition}", f"--config-path={os.devnull}"]
    for _ in range(_MOST_ROUNDS):
        try:
            done = subprocess.run(
                command, input=text.encode(errors="replace"), capture_output=True, check=True,
                timeout=_SECONDS, env={**os.environ, "RUSTC_ICE": "0"},
            )  # fmt: skip
        except (OSError, subprocess.SubprocessError):
            return None
        before, text = text, done.stdout.decode(errors="replace")
        if text == before:
            return text if _words(text) == _words(source) else None
    return None


def _words(source: str) -> list[str]:
    """Sorted, as imports are."""
    return sorted(re.findall(r"\w+", source))
