"""A real rust-analyzer, and fake ones."""

import json
import os
import shlex
import sys
import time
from pathlib import Path

import psutil
import pytest

from oracle.errors import OracleError
from oracle.toolchain import ANALYZER, find_toolchain


@pytest.fixture(scope="session")
def analyzer(absent):
    """HARNESS_TEST_ANALYZER, else the one on PATH."""
    if path := os.environ.get("HARNESS_TEST_ANALYZER"):
        return find_toolchain(ANALYZER + path)
    try:
        return find_toolchain(ANALYZER + "rust-analyzer")
    except OracleError as error:
        absent(f"{error}; `.ci/install` installs one")


class Fake:
    """`scratch` is the TMPDIR for whatever uses it."""

    def __init__(self, folder, rustc):
        self.folder, self.scratch, self.path = folder, folder / "tmp", folder / "rust-analyzer"
        self.spec, self.env = ANALYZER + str(self.path), {"TMPDIR": str(self.scratch)}
        self.scratch.mkdir()
        script = Path(__file__).with_name("fake_server.py")
        server = [sys.executable, "-IS", str(script), str(folder / "plan.json")]
        for path, words in ((self.path, server), (folder / "rustc", [rustc])):
            path.write_text(f'#!/bin/sh\nexec {shlex.join(words)} "$@"\n')
            path.chmod(0o755)
        self.plan({})

    def plan(self, faults):
        (self.folder / "plan.json").write_text(json.dumps(faults))

    @property
    def starts(self):
        return len((self.folder / "starts").read_text().split())

    def left_behind(self):
        """Processes and scratch folders. The watchdog may take a moment."""
        deadline = time.monotonic() + 10
        while True:
            found = [*self.scratch.iterdir()] + [
                each
                for each in psutil.process_iter(["cwd"])
                if (each.info["cwd"] or "").startswith(str(self.scratch))
            ]
            if not found or time.monotonic() > deadline:
                return found
            time.sleep(0.1)


@pytest.fixture(scope="session")
def new_fake(local_toolchain, tmp_path_factory):
    return lambda: Fake(tmp_path_factory.mktemp("analyzer"), local_toolchain.command)


@pytest.fixture
def fake(new_fake):
    return new_fake()
