"""Exit codes, and errors whose message names the cause and the fix."""

CLEAN, FINDINGS, BAD_INPUT, FAULT, INTERRUPTED = 0, 1, 2, 3, 130


class BadInput(Exception):
    """Bad usage or a bad file: exit code 2."""


class HarnessFault(Exception):
    """The machine or the harness failed, or nothing could be compared: exit code 3."""
