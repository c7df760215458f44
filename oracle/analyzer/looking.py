"""A file in, what an editor would show of it out. A server that stops gives way to a new one."""

import re
from collections.abc import Mapping, Sequence

import msgspec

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
        self._stops_on_canary = False

    def close(self) -> None:
        server, self._server = self._server, None
        if server is not None:
            server.close()

    def look(self, source: str, edition: int, positions: Sequence[Position]) -> View:
        server = self.started()
        try:
            server.show(source, edition)
            shown = {at: read_hover(server.hover(*at, self._timeout)) for at in positions}
            errors = tuple(
                Diagnostic(
                    "error", str(each.code), each.message, each.range.start.line + 1,
                    each.range.start.character + 1, (), (), (), each.message,
                )
                for each in server.errors(self._timeout)
            )  # fmt: skip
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
        return "it cannot resolve a name" * any(in_code)

    def started(self) -> Server:
        """Raises `OracleError` unless its silence would mean something."""
        if self._server is None:
            self._server = server = Server(self._command, self._libraries)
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
        if self._stops_on_canary:
            return
        try:
            server.show(_CANARY, 2021)
            hover = read_hover(server.hover(2, 1, patience))
            server.show(_BROKEN, 2021)
            errors = server.errors(patience)
        except Stopped:
            # Then the cases will stop it too, and that is a finding.
            self._stops_on_canary = True
            self.close()
            return
        server.logged()
        health = f" It says: {one_line(server.health)}" * bool(server.health)
        if hover is None and "Failed to load workspaces" in server.health:
            raise OracleError(
                "rust-analyzer cannot load a package, since cargo is missing or fails; "
                f"put a working cargo on its PATH.{health}"
            )
        if hover is None or not errors:
            raise OracleError(
                f"rust-analyzer shows no {'syntax error' if hover else 'closure'} in a file that "
                f"has one, so its silence means nothing; use another --toolchain.{health}"
            )
        if UNKNOWN in hover.text:
            raise OracleError(
                "rust-analyzer lacks the standard library's source; run "
                f"`rustup component add rust-src`, or set RUST_SRC_PATH.{health}"
            )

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
