"""One running rust-analyzer, spoken to over LSP. It has a Cargo package for each edition."""

import asyncio
import contextlib
import logging
import os
from collections.abc import Awaitable, Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException
from pygls.lsp.client import LanguageClient
from pygls.uris import to_fs_path

from oracle.local import LocalRunner, kill_group

_Result = TypeVar("_Result")
_EDITIONS = (2015, 2018, 2021, 2024)
# It answers so while it takes in a change, and after a panic.
_TRY_AGAIN, _MOST_TRIES, _PAUSE_SECONDS = (-32801, -32802), 20, 0.05
_ENDING_SECONDS = 5
_STANDARD = ".standard"
# pygls logs a traceback for each message to a dead server. That death is reported as a finding.
logging.getLogger("pygls").addHandler(logging.NullHandler())
_SETTINGS = {
    "cachePriming": {"enable": False},
    "cargo": {"buildScripts": {"enable": False}, "cfgs": ["foreign"]},
    "cfg": {"setTest": False},
    "checkOnSave": False,
    "files": {"watcher": "client"},
    "hover": {"documentation": {"enable": False}, "memoryLayout": {"size": "decimal"}},
    "numThreads": 1,
    "procMacro": {"enable": False},
}
_CAPABILITIES = lsp.ClientCapabilities(
    experimental={"serverStatusNotification": True},
    general=lsp.GeneralClientCapabilities(position_encodings=[lsp.PositionEncodingKind.Utf32]),
    text_document=lsp.TextDocumentClientCapabilities(
        diagnostic=lsp.DiagnosticClientCapabilities(),
        hover=lsp.HoverClientCapabilities(content_format=[lsp.MarkupKind.Markdown]),
    ),
)


class Stopped(Exception):
    """It has not answered. `how` is `refused` if it gave an error, `died` or `hung`."""

    def __init__(self, how: str, message: str = "") -> None:
        self.how, self.message = how, message


class _Client(LanguageClient):
    def __init__(self) -> None:
        super().__init__("harness", "1")
        self.ready, self.health, self.is_garbled = asyncio.Event(), "", False

        @self.feature("experimental/serverStatus")
        def status(params: Any) -> None:
            self.health = getattr(params, "message", None) or ""
            if params.quiescent:
                self.ready.set()

        for name in (lsp.WINDOW_SHOW_MESSAGE, lsp.WINDOW_LOG_MESSAGE):
            self.feature(name)(lambda params: None)
        self.feature(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda params: None)

    @property
    def process(self) -> asyncio.subprocess.Process | None:
        return self._server

    @property
    def tasks(self) -> list[asyncio.Task[Any]]:
        return self._async_tasks

    async def server_exit(self, server: asyncio.subprocess.Process) -> None:
        self.ready.set()

    def report_server_error(self, error: Exception, source: object) -> None:
        """pygls drops a message that it cannot read, and its question would wait for ever."""
        self.is_garbled = True


class Server:
    """`libraries` are crates that every file may name, as their sources.

    `standard` is the folder of the standard library's crates, which it then reads without cargo.
    """

    def __init__(self, command: str, libraries: Mapping[str, str], standard: Path | None) -> None:
        self._command, self._libraries, self._standard = command, libraries, standard
        # It has a scratch folder, and a watchdog for when its owner is killed.
        self._runner = LocalRunner()
        self._root = self._runner.folder
        self._loop, self._client = asyncio.new_event_loop(), _Client()
        self._versions: dict[str, int] = {}
        self._shown, self._read, self._token_types = "", 0, list[str]()

    @property
    def health(self) -> str:
        """What it last had to say of its own state."""
        return self._client.health

    def start(self, seconds: float) -> None:
        self._runner.replace_files(self._workspace())
        environment = {**os.environ, "CARGO_NET_OFFLINE": "true", "RUSTUP_AUTO_INSTALL": "0"}
        environment |= {"RUST_BACKTRACE": "0", "CARGO_TARGET_DIR": str(self._root / "target")}
        # It is killed, not asked to stop, so it cannot remove what it keeps there.
        environment["TMPDIR"] = str(self._root.parent)
        if self._standard:
            environment["RUST_SRC_PATH"] = str(self._root / _STANDARD)
        # Its log goes to a file, since nothing reads the pipe.
        command = ("/bin/sh", "-c", 'exec "$0" 2>log', self._command)
        self._loop.run_until_complete(
            self._client.start_io(*command, cwd=self._root, env=environment, start_new_session=True)
        )
        assert self._client.process is not None
        self._runner.watch(str(self._client.process.pid))
        params = lsp.InitializeParams(
            _CAPABILITIES, root_uri=self._root.as_uri(), initialization_options=_SETTINGS
        )
        tokens = self._ask(
            lambda: self._client.initialize_async(params), seconds
        ).capabilities.semantic_tokens_provider
        self._token_types = [*tokens.legend.token_types] if tokens else []
        self._client.initialized(lsp.InitializedParams())
        self._ask(self._client.ready.wait, seconds)

    def close(self) -> None:
        if (process := self._client.process) is not None:
            kill_group(process.pid)
        try:
            if not self._loop.is_running():
                self._loop.run_until_complete(self._finish())
                self._loop.close()
        finally:
            self._runner.close()

    async def _finish(self) -> None:
        """A question may have been interrupted, and the last message cut short."""
        for task in asyncio.all_tasks() - {asyncio.current_task()}:
            task.cancel()
        await asyncio.gather(*self._client.tasks, return_exceptions=True)
        if (process := self._client.process) is not None:
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(process.communicate(), _ENDING_SECONDS)

    def show(self, text: str, edition: int) -> None:
        """Later questions are about this file."""
        self._shown = uri = (self._root / f"e{edition}" / "case.rs").as_uri()
        version = self._versions[uri] = self._versions.get(uri, 0) + 1
        if version == 1:
            item = lsp.TextDocumentItem(uri, "rust", version, text)
            self._client.text_document_did_open(lsp.DidOpenTextDocumentParams(item))
        else:
            document = lsp.VersionedTextDocumentIdentifier(version, uri)
            whole = [lsp.TextDocumentContentChangeWholeDocument(text)]
            self._client.text_document_did_change(lsp.DidChangeTextDocumentParams(document, whole))

    def hover(self, line: int, column: int, seconds: float) -> str:
        """Lines and columns count from 1."""
        document = lsp.TextDocumentIdentifier(self._shown)
        params = lsp.HoverParams(document, lsp.Position(line - 1, column - 1))
        shown = self._ask(lambda: self._client.text_document_hover_async(params), seconds)
        return (
            shown.contents.value if shown and isinstance(shown.contents, lsp.MarkupContent) else ""
        )

    def definition(self, line: int, column: int, seconds: float) -> Path | None:
        """The file that defines the name there."""
        document = lsp.TextDocumentIdentifier(self._shown)
        params = lsp.DefinitionParams(document, lsp.Position(line - 1, column - 1))
        found = self._ask(lambda: self._client.text_document_definition_async(params), seconds)
        first = found[0] if found and isinstance(found, Sequence) else found
        path = to_fs_path(first.uri) if isinstance(first, lsp.Location) else None
        return Path(path) if path else None

    def errors(self, seconds: float) -> list[lsp.Diagnostic]:
        params = lsp.DocumentDiagnosticParams(lsp.TextDocumentIdentifier(self._shown))
        report = self._ask(lambda: self._client.text_document_diagnostic_async(params), seconds)
        items = report.items if isinstance(report, lsp.RelatedFullDocumentDiagnosticReport) else ()
        return [each for each in items if each.severity == lsp.DiagnosticSeverity.Error]

    def unresolved(self, seconds: float) -> list[tuple[int, int]]:
        """The position of each name that it cannot resolve."""
        params = lsp.SemanticTokensParams(lsp.TextDocumentIdentifier(self._shown))
        tokens = self._ask(
            lambda: self._client.text_document_semantic_tokens_full_async(params), seconds
        )
        found, line, column, data = [], 1, 1, tokens.data if tokens else ()
        for at in range(0, len(data), 5):
            down, right, _, kind = data[at : at + 4]
            line, column = line + down, (1 if down else column) + right
            if self._token_types[kind : kind + 1] == ["unresolvedReference"]:
                found.append((line, column))
        return found

    def logged(self) -> str:
        """What it has written to stderr since the last call."""
        with (self._root / "log").open("rb") as log:
            log.seek(self._read)
            said = log.read()
        self._read += len(said)
        return said.decode(errors="replace")

    def _ask(self, request: Callable[[], Awaitable[_Result]], seconds: float) -> _Result:
        async def asked() -> _Result:
            for _ in range(_MOST_TRIES):
                self._check_alive()
                try:
                    result = await request()
                except JsonRpcException as error:
                    if error.code not in _TRY_AGAIN:
                        raise Stopped("refused", error.message) from None
                except (RuntimeError, OSError):
                    self._check_alive()
                    raise
                else:
                    self._check_alive()
                    return result
                await asyncio.sleep(_PAUSE_SECONDS)
            raise Stopped("refused", "it keeps answering that the content was modified")

        async def watched() -> _Result:
            # Its pipes outlive it if a child has them, so their end does not tell of its death.
            answer = asyncio.ensure_future(asked())
            try:
                async with asyncio.timeout(seconds):
                    while not (await asyncio.wait([answer], timeout=_PAUSE_SECONDS))[0]:
                        self._check_alive()
                return answer.result()
            finally:
                answer.cancel()

        try:
            return self._loop.run_until_complete(watched())
        except TimeoutError:
            raise Stopped("hung") from None

    def _check_alive(self) -> None:
        if (process := self._client.process) is not None and process.returncode is not None:
            raise Stopped("died", f"the server ends with status {process.returncode}")
        if self._client.is_garbled:
            raise Stopped("died", "the server sends a message that is not valid LSP")

    def _workspace(self) -> dict[str, bytes | Path]:
        needs = "".join(f'{name} = {{ path = "../{name}" }}\n' for name in self._libraries)
        packages = {f"e{edition}": (edition, "", needs) for edition in _EDITIONS}
        packages |= {name: (2021, source, "") for name, source in self._libraries.items()}
        manifest = f'[workspace]\nresolver = "2"\nmembers = {[*packages]}\n'
        files: dict[str, bytes | Path] = {"log": b"", "Cargo.toml": manifest.encode()}
        for name, (edition, source, dependencies) in packages.items():
            files[f"{name}/case.rs"] = source.encode()
            files[f"{name}/Cargo.toml"] = (
                f'[package]\nname = "{name}"\nversion = "0.0.0"\nedition = "{edition}"\n'
                f'[lib]\npath = "case.rs"\n[dependencies]\n{dependencies}'
            ).encode()
        if self._standard:
            for crate in filter(Path.is_dir, self._standard.glob("*")):
                files[f"{_STANDARD}/{crate.name}"] = crate
        return files
