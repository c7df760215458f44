"""Source text in, facts out, whichever runner is behind it."""

import signal
from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, Self, TypeVar

import msgspec

from oracle.errors import BadLibrary, Flood, RunnerFault, UnreadableOutput, one_line
from oracle.faults import check_complaints, check_not_killed, plain_text
from oracle.local import LocalRunner
from oracle.parsing.crashes import fatal_signal
from oracle.parsing.diagnostics import Compilation, parse
from oracle.parsing.messages import SOURCE_NAME
from oracle.runner import Finished, Runner, run_program
from oracle.toolchain import Toolchain

if TYPE_CHECKING:
    from oracle.analyzer.looking import Analyzer

_RETRIES = 2
_JSON = ("--error-format", "json", "--json", "diagnostic-short")
# Without it, rustc looks for a terminal again for each diagnostic, which is slow in a container.
_FIXED_WIDTH = "--diagnostic-width=140"
_FIXED_WIDTH_SINCE = (1, 65, 0)
_NO_EXTERNS: Mapping[str, str] = MappingProxyType({})
_EXTERN_EDITION = 2021
_EXTERN_TIMEOUT = 60.0
_PROGRAM = "./case"
VALGRIND_SAW_HARM = 97
_ALSO_IN_VALGRIND = (
    "sh",
    "-c",
    f"{_PROGRAM}; status=$?; if command -v valgrind >/dev/null; then "
    # It keeps its own files at the top of the range, which in a container can be a billion.
    "ulimit -n 1024 2>/dev/null; valgrind -q --vgdb=no --num-callers=6 "
    f"--error-exitcode={VALGRIND_SAW_HARM} {_PROGRAM} >/dev/null; "
    f"[ $? = {VALGRIND_SAW_HARM} ] && exit {VALGRIND_SAW_HARM}; fi; exit $status",
)
_WITH_BACKTRACE = ("sh", "-c", 'RUST_BACKTRACE=1 exec "$@"', "sh")

_Result = TypeVar("_Result")


class Library(msgspec.Struct, frozen=True):
    """A crate that a program needs. It is built as an rlib, so none of its code is ever run."""

    name: str
    source: str
    edition: int = _EXTERN_EDITION
    flags: tuple[str, ...] = ()
    externs: tuple[tuple[str, "Library"], ...] = ()


Externs = Mapping[str, str | Library]


class Execution(msgspec.Struct, frozen=True):
    """A run of a compiled program. A negative status is the signal that ended it."""

    stdout: str
    stderr: str
    status: int
    timed_out: bool


class Compiler:
    """One worker's oracle. Its scratch folder, container or server is made on first use.

    With rust-analyzer as its toolchain it has an `analyzer`, and compiles with its rustc.
    """

    def __init__(self, toolchain: Toolchain, timeout: float) -> None:
        self.toolchain = toolchain
        self.timeout = timeout
        self.cpu_seconds = 0.0
        self._runner: Runner | None = None
        self._rlibs: dict[Library, str] = {}
        self._analyzer: Analyzer | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def analyzer(self, libraries: Mapping[str, str]) -> "Analyzer":
        """`libraries` are the sources of the crates that any file may name."""
        from oracle.analyzer.looking import Analyzer  # The LSP library is slow to import.

        if self._analyzer is None:
            self._analyzer = Analyzer(self.toolchain.command, self.timeout, libraries)
        return self._analyzer

    def close(self) -> None:
        self._close_runner()
        if self._analyzer is not None:
            self._analyzer.close()

    def _close_runner(self) -> None:
        runner, self._runner = self._runner, None
        self._rlibs.clear()
        if runner is not None:
            runner.close()

    def compile(
        self,
        source: str,
        edition: int,
        flags: Sequence[str] = (),
        *,
        externs: Externs = _NO_EXTERNS,
        timeout: float | None = None,
        lenient: bool = False,
    ) -> Compilation:
        """Compile `source` as case.rs. `externs` maps crate names to libraries, or to 2021 sources.

        If `lenient`, a capture that is not understood goes to `Dump.unknown` and raises nothing.
        """
        limit = self.timeout if timeout is None else timeout

        def job(runner: Runner) -> Compilation:
            linked = self._extern_flags(runner, externs)
            every = [*flags, *linked]
            return self._rustc(runner, source, edition, every, limit, lenient=lenient)

        return self._attempt(job)

    def verbose_version(self) -> str:
        if self.toolchain.rustc is not None:
            return self.toolchain.version
        said = self._attempt(lambda runner: runner.execute([runner.rustc, "-vV"], self.timeout, {}))
        return said.stdout.decode(errors="replace").strip()

    def has_valgrind(self) -> bool:
        """Where the programs run, which may be in a container."""
        asking = ["sh", "-c", "command -v valgrind"]
        return self._attempt(lambda runner: runner.execute(asking, self.timeout, {})).status == 0

    def run(
        self,
        source: str,
        edition: int,
        flags: Sequence[str] = (),
        *,
        externs: Externs = _NO_EXTERNS,
        timeout: float | None = None,
        valgrind: bool = False,
    ) -> tuple[Compilation, Execution | None]:
        """Build a program and, if that works, run it. Each step has the whole timeout.

        With `valgrind` it is run again under that, if there is one, and stderr has both runs'.
        """
        limit = self.timeout if timeout is None else timeout

        def job(runner: Runner) -> tuple[Compilation, Execution | None]:
            linked = self._extern_flags(runner, externs)
            built = self._rustc(runner, source, edition, [*flags, *linked, "-o", _PROGRAM], limit)
            if not built.succeeded:
                return built, None
            try:
                command = _ALSO_IN_VALGRIND if valgrind else [_PROGRAM]
                ran = self._run_program(runner, command, flags, limit)
            except Flood as flood:
                # An endless loop that prints is a fact about the program, like one that does not.
                self._close_runner()
                said = flood.stderr.decode(errors="replace")
                return built, Execution("", said, -signal.SIGKILL, timed_out=True)
            if fatal_signal(ran.status) != signal.SIGXFSZ:
                check_not_killed(ran, "the compiled program")
            stdout, stderr = (text.decode(errors="replace") for text in (ran.stdout, ran.stderr))
            return built, Execution(stdout, stderr, ran.status, ran.timed_out)

        return self._attempt(job)

    def printed(
        self, source: str, edition: int, flags: Sequence[str], externs: Externs, *, run: bool
    ) -> str:
        """What a terminal shows of the build, with a crash's backtrace, and then of the run."""

        def job(runner: Runner) -> str:
            command = [*_WITH_BACKTRACE, runner.rustc, SOURCE_NAME, "--edition", str(edition)]
            command += [*self.toolchain.flags, *flags, *self._extern_flags(runner, externs)]
            if run:
                command += ["-o", _PROGRAM]
            steps = [runner.execute(command, self.timeout, {SOURCE_NAME: source.encode()})]
            if run and steps[0].status == 0:
                steps.append(self._run_program(runner, ["sh", "-c", _PROGRAM], flags, self.timeout))
            said = b"".join(text for each in steps for text in (each.stdout, each.stderr))
            return said.decode(errors="backslashreplace").strip()

        return self._attempt(job)

    def _run_program(
        self, runner: Runner, command: Sequence[str], flags: Sequence[str], timeout: float
    ) -> Finished:
        is_sanitized = any("sanitize" in flag for flag in (*self.toolchain.flags, *flags))
        return run_program(runner, command, timeout, is_sanitized=is_sanitized)

    def _attempt(self, job: Callable[[Runner], _Result]) -> _Result:
        retries = _RETRIES
        while True:
            try:
                return job(self._live_runner())
            except RunnerFault:
                self._close_runner()
                if not retries:
                    raise
                retries -= 1

    def _live_runner(self) -> Runner:
        if self._runner is None or not self._runner.alive:
            self._close_runner()
            if self.toolchain.compiling.runner == "docker":
                from oracle.containers.container import ContainerRunner

                self._runner = ContainerRunner(self.toolchain.compiling.command)
            else:
                self._runner = LocalRunner(self.toolchain.compiling.command)
        return self._runner

    def _extern_flags(self, runner: Runner, externs: Externs) -> list[str]:
        flags = ["-L", "dependency=.."] if externs else []
        for name, given in externs.items():
            library = given if isinstance(given, Library) else Library(name, given)
            if library not in self._rlibs:
                self._rlibs[library] = self._build_rlib(runner, library)
            flags += ["--extern", f"{name}={self._rlibs[library]}"]
        return flags

    def _build_rlib(self, runner: Runner, library: Library) -> str:
        flags = [*library.flags, *self._extern_flags(runner, dict(library.externs))]
        name, number = library.name, len(self._rlibs)
        path = f"../lib{name}-{number}.rlib"
        flags += ["--crate-type", "rlib", "--crate-name", name, f"-Cmetadata={number}", "-o", path]
        # Under its own file name, its macros' spans are not taken for the case's.
        source, edition = library.source, library.edition
        built = self._rustc(runner, source, edition, flags, _EXTERN_TIMEOUT, "extern.rs")
        if not built.succeeded:
            errors = [error.message for error in built.errors]
            cause = built.crash.message if built.crash else errors[0] if errors else "timed out"
            raise BadLibrary(
                f"the helper crate `{name}` does not compile ({one_line(cause)}); "
                "use another --toolchain"
            )
        return path

    def _rustc(
        self,
        runner: Runner,
        source: str,
        edition: int,
        flags: Sequence[str],
        timeout: float,
        file_name: str = SOURCE_NAME,
        lenient: bool = False,
    ) -> Compilation:
        command = [runner.rustc, file_name, "--edition", str(edition), *_JSON]
        command += [*self.toolchain.flags, *flags]
        if self.toolchain.release >= _FIXED_WIDTH_SINCE:
            command.append(_FIXED_WIDTH)
        finished = runner.execute(command, timeout, {file_name: source.encode()})
        self.cpu_seconds += finished.cpu_seconds
        check_not_killed(finished, "rustc")
        try:
            compilation = parse(finished.stderr, finished.status, finished.timed_out, lenient)
        except UnreadableOutput:
            check_complaints(plain_text(finished.stderr))
            raise
        if compilation.crash is not None:
            check_complaints(compilation.crash.text)
        for error in compilation.errors:
            if error.line == 0:
                check_complaints("\n".join((error.message, *error.children)))
        return compilation
