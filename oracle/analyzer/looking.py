"""A file in, what an editor would show of it out. A server that stops gives way to a new one."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

import msgspec
from lsprotocol import types as lsp

from oracle.analyzer.hovers import UNKNOWN, Hover, read_hover
from oracle.analyzer.server import Server, Stopped
from oracle.errors import OracleError, one_line
from oracle.parsing.crashes import Crash, read_crash
from oracle.parsing.diagnostics import Diagnostic

Position = tuple[int, int]
# Its first answer needs all of the standard library read.
_STARTING_TIMEOUTS = 5
_CANARY = 'fn f(s: String, v: Box<Vec<u8>>) -> impl Sized {\n|| format!("{v:?}").len() + s.len()\n}'
_BROKEN = "fn f() { let x = ; }"
_SIZED = "fn f(x: u8) { let _c =\n|| x; }"
_STD = "extern crate std;"
_SILENT = (
    "shows no {} in a file that has one, so its silence means nothing; use another --toolchain"
)
_PANIC_STATUS = 101


class View(msgspec.Struct, frozen=True):
    """`hovers` lacks each position at which no closure is shown."""

    hovers: dict[Position, Hover] = {}
    errors: tuple[Diagnostic, ...] = ()
    crash: Crash | None = None
    timed_out: bool = False


class Analyzer:
    def __init__(self, command: str, timeout: float, libraries: Mapping[str, str]) -> None:
        self._command, self._timeout, self._libraries = command, timeout, libraries
        self._server: Server | None = None
        self._standard: Path | None = None
        # The canary that it was last shown, and those that have stopped a server.
        self._asked, self._fatal = "", set[str]()

    def close(self) -> None:
        server, self._server = self._server, None
        if server is not None:
            server.close()

    def look(self, source: str, edition: int, positions: Sequence[Position]) -> View:
        server = self.started()
        try:
            server.show(source, edition)
            shown = {at: read_hover(server.hover(*at, self._timeout)) for at in positions}
            errors = tuple(map(_diagnostic, server.errors(self._timeout)))
        except Stopped as stopped:
            return self._after(stopped, server)
        if "panicked at" in (log := server.logged()):
            return View(crash=read_crash(_PANIC_STATUS, [], log))
        return View({at: each for at, each in shown.items() if each}, errors)

    def doubt(self, source: str, edition: int, variables: Sequence[Position]) -> str:
        """Why it may not have understood the file, or nothing. It is asked about `variables`."""
        server, lines = self.started(), source.split("\n")
        try:
            server.show(source, edition)
            if any(UNKNOWN in server.hover(*at, self._timeout) for at in variables):
                return "it cannot infer the type of a variable"
            unresolved = server.unresolved(self._timeout)
        except Stopped as stopped:
            self._after(stopped, server)
            return "it stops when it is asked about a variable"
        # Nor does it resolve the names of lints and feature gates.
        in_code = (not lines[line - 1].lstrip().startswith("#!") for line, _ in unresolved)
        return "it cannot resolve a name" if any(in_code) else ""

    def started(self) -> Server:
        """Raises `OracleError` unless its silence would mean something."""
        if self._server is None:
            self._server = server = Server(self._command, self._libraries, self._standard)
            try:
                self._start(server)
            except BaseException:
                self.close()
                raise
        return self._server or self.started()

    def _start(self, server: Server) -> None:
        patience = self._timeout * _STARTING_TIMEOUTS
        try:
            server.start(patience)
        except Stopped as stopped:
            said = one_line(server.logged() or stopped.message or "it does not answer in time")
            raise OracleError(
                f"rust-analyzer does not start ({said}); run `harness doctor`"
            ) from None
        try:
            self._try_canaries(server, patience)
        except Stopped:
            # Then the cases will stop it too, and that is a finding. The next server goes on from
            # the next canary.
            self._fatal.add(self._asked)
            self.close()
        if self._server is not None:
            server.logged()

    def _try_canaries(self, server: Server, patience: float) -> None:
        def is_shown(canary: str) -> bool:
            self._asked = canary
            if canary not in self._fatal:
                server.show(canary, 2021)
            return canary not in self._fatal

        # Offline, cargo cannot resolve the dependencies of rustup's copy of the standard library.
        # The server then lacks most of it, unless it is given the crates without their workspace.
        lacks_metadata = "for sysroot" in server.health and self._standard is None
        if lacks_metadata and is_shown(_STD) and (root := server.definition(1, 14, patience)):
            self._standard = root.parent.parent.parent
            self.close()
            return
        canaries = {_CANARY: _lacks_captures, _SIZED: _lacks_sizes, _BROKEN: _lacks_errors}
        for canary, lack_of in canaries.items():
            if is_shown(canary) and (lack := lack_of(server, patience)):
                health = f" It says: {one_line(server.health)}" if server.health else ""
                raise OracleError(f"rust-analyzer {lack}.{health}")

    def _after(self, stopped: Stopped, server: Server) -> View:
        """It catches a panic in a request, and is whole again once the file changes."""
        log = server.logged()
        is_caught = stopped.how == "refused" and "panicked" in stopped.message + log
        if not is_caught:
            self.close()
        if stopped.how == "hung":
            return View(timed_out=True)
        crash = (
            read_crash(_PANIC_STATUS, [], log) if re.search("panicked at|overflowed", log) else None
        )
        text = f"{stopped.message}\n{log}".strip()
        return View(crash=crash or Crash(stopped.message, "", (), (), text))


def _lacks_captures(server: Server, patience: float) -> str:
    hover = read_hover(server.hover(2, 1, patience))
    if hover is None and "Failed to load workspaces" in server.health:
        return (
            "cannot load a package, since cargo is missing or fails; "
            "put a working cargo on its PATH"
        )
    if hover is None:
        return _SILENT.format("closure")
    if UNKNOWN in hover.text:
        return (
            "lacks the standard library's source; "
            "run `rustup component add rust-src`, or set RUST_SRC_PATH"
        )
    return ""


def _lacks_sizes(server: Server, patience: float) -> str:
    hover = read_hover(server.hover(2, 1, patience))
    return _SILENT.format("closure's size") if hover is None or hover.size is None else ""


def _lacks_errors(server: Server, patience: float) -> str:
    return "" if server.errors(patience) else _SILENT.format("syntax error")


def _diagnostic(error: lsp.Diagnostic) -> Diagnostic:
    line, column = error.range.start.line + 1, error.range.start.character + 1
    message = error.message
    return Diagnostic("error", str(error.code), message, line, column, (), (), (), message)
