"""Builds the oracle image. A tag moves only to an image that has compiled and run a program."""

import contextlib
import datetime
import json
import re
import secrets
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import msgspec

from oracle.compiler import Compiler
from oracle.containers import engine
from oracle.errors import BadToolchain, OracleError, one_line
from oracle.health import check_link, valgrind_state
from oracle.images.packing import pack
from oracle.toolchain import ORACLE_IMAGE, Toolchain, find_toolchain

_CANDIDATES = "harness-candidate"
_BUILD_SECONDS = 1800
_VERIFY_SECONDS = 120.0
_PART = r"[a-z0-9]+(?:(?:[._]|__|-+)[a-z0-9]+)*"
_TAG = re.compile(
    rf"(?P<repository>(?:[a-zA-Z0-9.-]+(?::[0-9]+)?/)?{_PART}(?:/{_PART})*)"
    r"(?::(?P<version>\w[\w.-]{0,127}))?",
    re.ASCII,
)

Progress = Callable[[str], object]


def dockerfile_folder() -> Path:
    package = Path(__file__).parent.parent
    shipped = package / "dockerfiles"
    return shipped if shipped.is_dir() else package.parent / "docker"


def build_official(
    tag: str = ORACLE_IMAGE,
    *,
    base: str | None = None,
    nightly: datetime.date | None = None,
    progress: Progress = lambda line: None,
) -> Toolchain:
    """Build the Dockerfile: from the official nightly image, brought up to date unless pinned."""
    pins = {"BASE": base, "NIGHTLY": nightly.isoformat() if nightly else None}
    if base is None and nightly is None:
        pins["TODAY"] = datetime.datetime.now(datetime.UTC).date().isoformat()
    fix = "check the network and the pin, or pack a local compiler with --from-toolchain"

    def build(api: Any, candidate: str) -> None:
        with engine.failing_as(OracleError, "build the image", fix):
            for event in api.build(
                path=str(dockerfile_folder()),
                tag=candidate,
                buildargs={name: value for name, value in pins.items() if value},
                pull=base is None,
                rm=True,
                forcerm=True,
                decode=True,
            ):
                if "error" in event:
                    raise OracleError(f"cannot build the image ({one_line(event['error'])}); {fix}")
                if line := event.get("stream", "").strip():
                    progress(line)

    return _build_verify_and_tag(build, tag, progress)


def build_from_toolchain(
    toolchain: Toolchain, tag: str = ORACLE_IMAGE, *, progress: Progress = lambda line: None
) -> Toolchain:
    """Pack a local compiler and this machine's linker and valgrind, without the network."""
    fix = "check that the engine has 1 GB of disk to spare"

    def build(api: Any, candidate: str) -> None:
        with engine.failing_as(OracleError, "pack the image", fix):
            files, settings = pack(toolchain)
            progress(f"Packing {toolchain.version} and the linker")
            answer = api.import_image_from_data(files.archive(), candidate, changes=settings)
        for event in map(json.loads, answer.splitlines()):
            if "error" in event:
                raise OracleError(f"cannot pack the image ({one_line(event['error'])}); {fix}")

    return _build_verify_and_tag(build, tag, progress)


def _build_verify_and_tag(
    build: Callable[[Any, str], None], tag: str, progress: Progress
) -> Toolchain:
    if (name := _TAG.fullmatch(tag)) is None:
        raise BadToolchain(f"{tag!r} is not an image tag; write NAME:TAG, with NAME in lower case")
    with engine.connect(_BUILD_SECONDS) as api, _candidate(api) as candidate:
        build(api, candidate)
        progress("Compiling and running a program in the image")
        try:
            built = find_toolchain(f"docker:{candidate}")
            with Compiler(built, _VERIFY_SECONDS) as compiler:
                check_link(compiler)
                progress(f"valgrind: {valgrind_state(compiler)}")
        except OracleError as error:
            raise OracleError(f"the new image does not work and was discarded: {error}") from error
        with engine.failing_as(OracleError, f"tag the image as {tag}", "choose another --tag"):
            api.tag(candidate, name["repository"], name["version"] or "latest", force=True)
    return msgspec.structs.replace(built, spec=f"docker:{tag}", command=tag)


@contextlib.contextmanager
def _candidate(api: Any) -> Iterator[str]:
    from docker.errors import DockerException

    name = f"{_CANDIDATES}:{secrets.token_hex(8)}"
    try:
        yield name
    finally:
        with contextlib.suppress(DockerException, OSError):
            api.remove_image(name)
