"""Fixtures shared by all tests: the real compiler, the real engine, and wrappers around rustc."""

import contextlib
import os
import pickle
import re
import shlex
import shutil
import signal
import sys
import tempfile
import textwrap
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NoReturn

import pytest
from filelock import FileLock

from harness.campaign.options import jobs_of
from oracle.compiler import Compiler
from oracle.containers import engine
from oracle.errors import OracleError
from oracle.toolchain import Toolchain, find_toolchain, local_toolchains

_SHARED_FOLDER = pytest.StashKey[Path]()

_WRAPPER = """\
import {modules}

rustc, args = {rustc!r}, sys.argv[1:]
if "-vV" in args or "--print" in args:
    os.execv(rustc, [rustc, *args])
source = "".join(open(a, encoding="utf-8").read() for a in args if a.endswith(".rs"))

def before():
    pass

def alter(stderr):
    return stderr

{definitions}

before()
_out, _in = os.pipe()
_pid = os.posix_spawnp(
    rustc, [rustc, *args], os.environ,
    file_actions=[(os.POSIX_SPAWN_DUP2, _in, 2)], setsigdef={ignored},
)
os.close(_in)
_said = open(_out, "rb").read()
status = os.waitstatus_to_exitcode(os.waitpid(_pid, 0)[1])
sys.stderr.buffer.write(alter(_said.decode()).encode())
sys.exit(status if status >= 0 else 128 - status)
"""


def pytest_configure(config: pytest.Config) -> None:
    # The tests start harness hundreds of times, and each start would compile all of it again.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    if worker := getattr(config, "workerinput", None):
        config.stash[_SHARED_FOLDER] = Path(worker["shared_folder"])
    else:
        config.stash[_SHARED_FOLDER] = Path(tempfile.mkdtemp(prefix="harness-tests-"))


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers() -> int:
    """One more than the cores, since the tests of hangs and signals mostly wait."""
    return jobs_of(None) + 1


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node: Any) -> None:
    node.workerinput["shared_folder"] = str(node.config.stash[_SHARED_FOLDER])


def pytest_unconfigure(config: pytest.Config) -> None:
    if hasattr(config, "workerinput"):
        return
    folder = config.stash[_SHARED_FOLDER]
    try:
        if (folder / "packed").exists():
            with engine.connect() as api:
                api.remove_image(_image_tag(folder), force=True)
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _image_tag(shared_folder: Path) -> str:
    return f"harness-test:{shared_folder.name}"


@pytest.fixture(scope="session")
def once(request: pytest.FixtureRequest) -> Callable[[str, Callable[[], Any]], Any]:
    """`once(name, make)` gives what `make` returns, and only the first worker calls it."""
    folder = request.config.stash[_SHARED_FOLDER]

    def once(name: str, make: Callable[[], Any]) -> Any:
        with FileLock(folder / f"{name}.lock"):
            if not (kept := folder / f"{name}.pickle").exists():
                kept.write_bytes(pickle.dumps(make()))
            return pickle.loads(kept.read_bytes())

    return once


@pytest.fixture(scope="session")
def absent() -> Callable[[str], NoReturn]:
    """`absent(reason)` skips the test and says why; in CI, where all is installed, it fails."""

    def absent(reason: str) -> NoReturn:
        if os.environ.get("CI"):
            pytest.fail(f"{reason} (CI is set, so this is not skipped)", pytrace=False)
        pytest.skip(reason)

    return absent


@pytest.fixture(scope="session")
def toolchain(absent: Callable[[str], NoReturn]) -> Toolchain:
    """HARNESS_TEST_TOOLCHAIN, else a local compiler, else one in Docker."""
    if spec := os.environ.get("HARNESS_TEST_TOOLCHAIN"):
        return find_toolchain(spec)
    try:
        return next(local_toolchains(), None) or find_toolchain(None)
    except OracleError as error:
        absent(str(error))


@pytest.fixture(scope="session")
def local_toolchain(toolchain: Toolchain, absent: Callable[[str], NoReturn]) -> Toolchain:
    if toolchain.runner == "local":
        return toolchain
    return next(local_toolchains(), None) or absent("no local rustc")


@pytest.fixture(scope="session")
def releases(toolchain: Toolchain) -> list[Toolchain]:
    """One compiler a release. HARNESS_TEST_RUSTCS may list more, separated as PATH is."""
    more = filter(None, os.environ.get("HARNESS_TEST_RUSTCS", "").split(os.pathsep))
    every = [toolchain, *local_toolchains(), *map(find_toolchain, more)]
    return list({each.release[1]: each for each in every}.values())


@pytest.fixture(scope="session")
def release(absent: Callable[[str], NoReturn]) -> Callable[[str], str]:
    """`release("1.94")` is the path of that rustc, which `.ci/install` installs."""
    home = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "harness-tests"

    def release(version: str) -> str:
        path = home / version / "bin/rustc"
        return str(path) if path.exists() else absent(f"no rustc {version}; run .ci/install")

    return release


@pytest.fixture(scope="session")
def compiler(toolchain: Toolchain) -> Iterator[Compiler]:
    with Compiler(toolchain, timeout=120) as compiler:
        yield compiler


@pytest.fixture(scope="session")
def docker_engine(absent: Callable[[str], NoReturn]) -> Iterator[Any]:
    """The Docker SDK's low-level `APIClient`."""
    try:
        api = engine.connect()
    except OracleError as error:
        absent(str(error))
    with contextlib.closing(api):
        yield api


@pytest.fixture(scope="session")
def docker_image(docker_engine: Any, toolchain: Toolchain, request: pytest.FixtureRequest) -> str:
    """The name of an image with `toolchain` in it, packed once for all workers."""
    from oracle.images.building import build_from_toolchain

    if toolchain.runner == "docker":
        return toolchain.command
    if sys.platform != "linux":
        pytest.skip("only a Linux toolchain can be packed into an image")
    folder = request.config.stash[_SHARED_FOLDER]
    with FileLock(folder / "lock"):
        if not (folder / "packed").exists():
            build_from_toolchain(toolchain, _image_tag(folder))
            (folder / "packed").touch()
    return _image_tag(folder)


@pytest.fixture(scope="session")
def wrapper(
    local_toolchain: Toolchain, tmp_path_factory: pytest.TempPathFactory
) -> Callable[..., Path]:
    """`wrapper(python_source)` gives the path of an executable around the real local rustc.

    The source, which is dedented, defines either or both of:

        def before() -> None           # Runs first: may sleep, exit, or change `args` in place.
        def alter(stderr: str) -> str  # What to print in place of rustc's stderr.

    They can use the globals `args` (rustc's arguments), `source` (the text being compiled) and,
    in `alter`, `status` (assign it under `global`), and json, os, re, signal, subprocess, sys and
    time. `-vV` and `--print` go straight to rustc. For example:

        wrapper("def alter(stderr): return stderr.replace('-> Mutable', '-> ByValue')")
    """

    def wrapper(definitions: str, around: Toolchain = local_toolchain) -> Path:
        folder = tmp_path_factory.mktemp("wrapper")
        script = folder / "wrapper.py"
        # Wrappers start thousands of times, and imports are most of what a start costs.
        used = re.findall(r"\b(?:json|re|signal|subprocess|time)\b", definitions)
        script.write_text(
            _WRAPPER.format(
                modules=", ".join(sorted({"os", "sys", *used})),
                rustc=around.command,
                definitions=textwrap.dedent(definitions),
                # Python ignores these, and rustc would inherit that.
                ignored=(int(signal.SIGPIPE), int(signal.SIGXFSZ)),
            ),
            encoding="utf-8",
        )
        # Through sh, because a #! line cannot name an interpreter whose path has a space.
        path = folder / "rustc"
        command = shlex.join([sys.executable, "-IS", str(script)])
        path.write_text(f'#!/bin/sh\nexec {command} "$@"\n', encoding="utf-8")
        path.chmod(0o755)
        return path

    return wrapper
