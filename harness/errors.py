"""Exit codes, and errors whose message names the cause and the fix."""

import os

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
