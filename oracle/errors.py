"""The ways in which asking rustc can fail. None of them is a fact about a program."""


class OracleError(Exception):
    """The oracle failed. The message is one line that names the cause and the fix."""


class BadToolchain(OracleError):
    """The user's spec names no compiler: no such path, rustup name or image."""


class BadLibrary(OracleError):
    """A crate that a program needs does not compile."""


class RunnerFault(OracleError):
    """The machine's fault, never a compiler bug: a kill, a full disk, a dead container."""


class Flood(RunnerFault):
    """A process printed without end. `stderr` is how that stream began."""

    stderr: bytes = b""


class UnreadableOutput(OracleError):
    """rustc printed a line that the parser does not understand. The message shows it."""


def one_line(text: object, limit: int = 400) -> str:
    """Foreign text, made fit for an error message."""
    if isinstance(text, bytes):
        text = text.decode(errors="replace")
    words = " ".join(str(text).split())
    printable = "".join(c if c.isprintable() else "?" for c in words[:limit])
    return printable + ("..." if len(words) > limit else "")
