"""Runs commands in one long-lived, locked-down container, over one attached stream."""

import contextlib
import secrets
import shlex
import signal
import struct
import time
from collections.abc import Mapping, Sequence
from typing import Any

from docker.errors import DockerException
from docker.types import LogConfig, Ulimit

from oracle.containers import engine
from oracle.errors import BadToolchain, RunnerFault, one_line
from oracle.runner import (
    LINUX_ENVIRONMENT,
    RUSTC_ENVIRONMENT,
    Finished,
    check_output_size,
    stop_signals_held,
)

LABEL = "harness.oracle"
"""Every container carries it, with its image as the value."""

_MEMORY = "2g"
_PROCESSES = 256
_SCRATCH = "/run/harness"
_SCRATCH_OPTIONS = "rw,exec,nosuid,nodev,size=512m,mode=1777"
_WORK = f"{_SCRATCH}/work"
_START_SECONDS = 60.0
_CHECK_ENGINE = "check the engine with `harness doctor`"
_SETUP_FAILED = "setup-failed"
_FRAME_HEADER = struct.Struct(">BxxxL")

# One request a line. `cat` sees stdin end even while a command hangs, and takes the container down.
# The shell's own stderr is muted, or its "Segmentation fault" would pass for the command's words.
_SERVER = """
exec 3>&2 2>/dev/null
newline='
'
{ cat; kill -s KILL 0; } | while IFS= read -r request; do eval "$request"; done
"""
# rustup's proxy would add its own start-up to every compile.
_FIND_RUSTC = "RUSTUP_AUTO_INSTALL=0 rustup which rustc 2>/dev/null || command -v rustc"


class ContainerRunner:
    def __init__(self, image: str) -> None:
        self.alive = True
        self._marker = secrets.token_hex(16)
        self._cleanup = contextlib.ExitStack()
        try:
            with engine.failing_as(RunnerFault, f"start a container of {image}", _CHECK_ENGINE):
                self._socket = self._start(image)
            found = self.execute(["sh", "-c", _FIND_RUSTC], _START_SECONDS, {})
            if found.timed_out:
                raise RunnerFault(f"a container of {image} does not answer; {_CHECK_ENGINE}")
            if found.status != 0:
                raise BadToolchain(
                    f"the image {image} has no rustc on its PATH; use `harness image build`"
                )
            self.rustc = found.stdout.decode(errors="replace").strip()
        except BaseException:
            self.close()
            raise

    def execute(
        self,
        command: Sequence[str],
        timeout: float,
        files: Mapping[str, bytes] | None = None,
        *,
        bare: bool = False,
    ) -> Finished:
        try:
            with engine.failing_as(RunnerFault, "reach the oracle's container", _CHECK_ENGINE):
                self._socket.settimeout(_START_SECONDS)
                self._socket.sendall(self._request(command, files))
                finished = self._response(time.monotonic() + timeout)
        except BaseException:
            self.close()  # The stream is somewhere in the middle of an answer.
            raise
        if finished.timed_out:
            self.close()
        return finished

    def close(self) -> None:
        self.alive = False
        self._cleanup.close()

    # Until it has started, nothing would remove the container if we were stopped.
    @stop_signals_held()
    def _start(self, image: str) -> Any:
        api = self._cleanup.enter_context(engine.connect())
        config = api.create_container_config(
            image,
            command=[_SERVER],
            entrypoint=["/bin/sh", "-c"],
            user="65534:65534",
            working_dir="/",
            environment={
                **LINUX_ENVIRONMENT,
                **RUSTC_ENVIRONMENT,
                "TMPDIR": _WORK,
                "HOME": _SCRATCH,
            },
            labels={LABEL: image},
            stdin_open=True,
            network_disabled=True,
            host_config=api.create_host_config(
                auto_remove=True,
                network_mode="none",
                read_only=True,
                cap_drop=["ALL"],
                security_opt=["no-new-privileges"],
                mem_limit=_MEMORY,
                memswap_limit=_MEMORY,
                pids_limit=_PROCESSES,
                ulimits=[Ulimit(name="core", soft=0, hard=0)],
                tmpfs={_SCRATCH: _SCRATCH_OPTIONS},
                log_config=LogConfig(type="none"),
            ),
        )
        # Stdin ends with our connection, however we die, and the container ends with stdin.
        config["StdinOnce"] = True
        container = api.create_container_from_config(config)["Id"]  # type: ignore[no-untyped-call]
        self._cleanup.callback(_remove, api, container)
        stream = api.attach_socket(container, {"stdin": 1, "stdout": 1, "stderr": 1, "stream": 1})
        # The SDK gives a file over the socket for plain connections, and the socket for the others.
        socket = getattr(stream, "_sock", stream)
        self._cleanup.callback(socket.close)
        self._cleanup.callback(getattr(stream, "_response", stream).close)
        api.start(container)
        return socket

    def _request(self, command: Sequence[str], files: Mapping[str, bytes] | None) -> bytes:
        steps = []
        if files is not None:
            steps.append(f"cd {_SCRATCH} && rm -rf {_WORK} && mkdir {_WORK} && cd {_WORK}")
            steps += [f"head -c {len(data)} >{_quote(name)}" for name, data in files.items()]
        setup = " && ".join(steps) or "true"
        run = f"(exec {' '.join(map(_quote, command))} </dev/null 2>&3 3>&-); status=$?"
        # After a failed setup the files' bytes are still in the stream, and must never be run.
        request = (
            f"if {{ {setup}; }} 2>&3; then {run}; else status={_SETUP_FAILED}; fi; "
            f"printf '%s %s\\n' {self._marker} $status; printf %s {self._marker} >&3; "
            f"[ $status != {_SETUP_FAILED} ] || exit\n"
        )
        return b"".join([request.encode(), *(files or {}).values()])

    def _response(self, deadline: float) -> Finished:
        """Read the engine's frames until both streams end in the marker."""
        marker = self._marker.encode()
        pending, stdout, stderr = bytearray(), bytearray(), bytearray()
        while not (stderr.endswith(marker) and marker in stdout[-64:] and stdout.endswith(b"\n")):
            try:
                if (remaining := deadline - time.monotonic()) <= 0:
                    raise TimeoutError
                self._socket.settimeout(remaining)
                chunk = self._socket.recv(1 << 18)
            except TimeoutError:
                output, errors = (bytes(s.partition(marker)[0]) for s in (stdout, stderr))
                return Finished(-signal.SIGKILL, output, errors, timed_out=True)
            if not chunk:
                raise RunnerFault(
                    "the oracle's container died; check that the engine has memory to spare, "
                    "and that the image has sh and coreutils"
                )
            pending += chunk
            _split_frames(pending, stdout, stderr)
            check_output_size(stdout, stderr)
        output, _, status = bytes(stdout).rpartition(marker)
        errors = bytes(stderr[: -len(marker)])
        if not status.strip().isdigit():
            raise RunnerFault(
                f"cannot write in the oracle's container ({one_line(errors)}); {_CHECK_ENGINE}"
            )
        return Finished(_signal_as_negative(int(status)), output, errors)


def _quote(word: str) -> str:
    return shlex.quote(word).replace("\n", "'\"$newline\"'")


def _split_frames(pending: bytearray, stdout: bytearray, stderr: bytearray) -> None:
    """Move each whole frame's payload out of `pending`, to the stream that it belongs to."""
    while len(pending) >= _FRAME_HEADER.size:
        stream, size = _FRAME_HEADER.unpack_from(pending)
        end = _FRAME_HEADER.size + size
        if len(pending) < end:
            return
        (stdout if stream == 1 else stderr).extend(pending[_FRAME_HEADER.size : end])
        del pending[:end]


def _signal_as_negative(status: int) -> int:
    return 128 - status if 128 < status < 128 + signal.NSIG else status


def _remove(api: Any, container: str) -> None:
    # The engine may be removing it already; either way, return only once it is gone.
    with contextlib.suppress(DockerException, OSError):
        try:
            api.remove_container(container, force=True, v=True)
        except DockerException:
            api.wait(container, timeout=30, condition="removed")
