"""Runs in the background, and what they leave behind."""

import contextlib
import os
import signal
import subprocess
import time

import psutil

from tests.support import COMMAND


def wait_for(condition, what):
    deadline = time.monotonic() + 200
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return value


class Sandbox:
    """Its TMPDIR marks every process started in it, however far down."""

    def __init__(self, folder):
        self.out, self.scratch = folder / "out", folder / "scratch"
        self.scratch.mkdir(parents=True)
        self.env = {"TMPDIR": str(self.scratch), "HARNESS_TRACEBACK": "1"}
        self._started = []

    def start(self, command, **options):
        log = self.scratch.with_name(f"log-{len(self._started)}")
        with log.open("wb") as stream:
            process = subprocess.Popen(
                [*map(str, command)],
                env=os.environ | self.env | options.pop("env", {}),
                stdout=stream,
                stderr=stream,
                start_new_session=True,
                **options,
            )
        process.said = lambda: log.read_text(encoding="utf-8")
        self._started.append(process)
        return process

    def fuzz(self, *args, **options):
        return self.start([*COMMAND, "fuzz", "--out", self.out, *args], **options)

    def processes(self):
        return [
            each
            for each in psutil.process_iter(["environ"])
            if (each.info["environ"] or {}).get("TMPDIR", "").startswith(str(self.scratch))
        ]

    def assert_clean(self):
        wait_for(lambda: not self.processes(), "every process to end")
        assert list(self.scratch.iterdir()) == []

    def close(self):
        for process in self._started:
            if process.poll() is None:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
                process.wait()


def finish(process):
    status = process.wait(300)
    assert "Traceback" not in process.said(), process.said()
    return status


def until_said(process, words):
    wait_for(lambda: words in process.said() or process.poll() is not None, repr(words))
    assert words in process.said(), process.said()


def gated(rustc, folder):
    """A rustc that waits while `folder/gate` exists, noting its parent in `folder/held`."""
    path = folder / "rustc"
    path.write_text(
        f"""#!/bin/sh
while [ "$1" != -vV ] && [ -e '{folder}/gate' ]; do echo $PPID >>'{folder}/held'; sleep 0.1; done
exec '{rustc}' "$@"
"""
    )
    path.chmod(0o755)
    return path


def hold(folder):
    """Closes the gate, and gives the pid of a process whose rustc is waiting at it."""
    held = folder / "held"
    held.write_text("")
    (folder / "gate").touch()
    return int(wait_for(lambda: held.read_text().split(), "rustc to be called")[0])


def release(folder):
    (folder / "gate").unlink()
