"""Exit codes, and errors whose message names the cause and the fix."""

import difflib
import os
from collections.abc import Iterable

CLEAN, FINDINGS, BAD_INPUT, FAULT, INTERRUPTED = 0, 1, 2, 3, 130


class BadInput(Exception):
    """Bad usage or a bad file: exit code 2."""


class HarnessFault(Exception):
    """The machine or the harness failed, or nothing could be compared: exit code 3."""


def as_a_bug(error: Exception) -> str:
    """The message for an error that nothing expected, unless its traceback was asked for."""
    if os.environ.get("HARNESS_TRACEBACK"):
        raise error
    return f"a bug in harness ({error!r}); set HARNESS_TRACEBACK=1 and report it"


def choose(what: str, value: str, valid: Iterable[str]) -> str:
    names = list(valid)
    if value in names:
        return value
    close = difflib.get_close_matches(value, names, 1)
    hint = f"did you mean {close[0]}? Valid" if close else "valid"
    raise BadInput(f"unknown {what} {value!r}; {hint}: {', '.join(names)}")
