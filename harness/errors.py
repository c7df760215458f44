"""Errors that the user can do something about. Each message names the cause and the fix."""


class BadInput(Exception):
    """Bad usage or a bad file: exit code 2."""


class HarnessFault(Exception):
    """The machine or the harness failed, or nothing could be compared: exit code 3."""
