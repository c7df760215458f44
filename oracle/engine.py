"""The connection to the Docker engine. The SDK is slow to import, so it is loaded on first use."""

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from oracle.errors import BadToolchain, OracleError, one_line

if TYPE_CHECKING:
    from docker import APIClient

_DEFAULT_SOCKET = Path("/var/run/docker.sock")
_PATIENCE = 120


def may_be_running() -> bool:
    """False if there is certainly no engine, found without loading the SDK."""
    return bool(os.environ.get("DOCKER_HOST")) or _DEFAULT_SOCKET.exists() or _has_contexts()


def connect(patience: int = _PATIENCE) -> "APIClient":
    """A client for the engine that the `docker` command would use. Close it after use."""
    import docker

    environment = dict(os.environ)
    try:
        if not environment.get("DOCKER_HOST") and _has_contexts():
            context = docker.ContextAPI.get_context(environment.get("DOCKER_CONTEXT"))
            if context is not None and context.Host and context.Name != "default":
                environment["DOCKER_HOST"] = context.Host
        return docker.from_env(environment=environment, timeout=patience).api
    except (docker.errors.DockerException, OSError, ValueError) as error:
        where = environment.get("DOCKER_HOST") or _DEFAULT_SOCKET
        if "Permission denied" in str(error):
            raise OracleError(
                f"no permission to use the Docker engine at {where}; join the `docker` group, "
                "or use a local --toolchain"
            ) from error
        raise OracleError(
            f"no Docker engine answers at {where}; start Docker, set DOCKER_HOST, "
            "or use a local --toolchain"
        ) from error


@contextlib.contextmanager
def failing_as(kind: type[OracleError], action: str, fix: str) -> Iterator[None]:
    """Turn the SDK's errors, and those of the connection under it, into ours."""
    from docker.errors import DockerException
    from urllib3.exceptions import HTTPError

    try:
        yield
    except (DockerException, HTTPError, OSError) as error:
        cause = getattr(error, "explanation", None) or error
        raise kind(f"cannot {action} ({one_line(cause)}); {fix}") from error


def version() -> str:
    with connect() as api, failing_as(OracleError, "ask Docker its version", "restart Docker"):
        return str(api.version()["Version"])


def has_image(image: str, patience: int = _PATIENCE) -> bool:
    from docker.errors import APIError

    with connect(patience) as api, failing_as(OracleError, f"look up {image}", "restart Docker"):
        try:
            api.inspect_image(image)  # type: ignore[no-untyped-call]
        except APIError as error:
            if error.status_code == 404:
                return False
            if error.is_client_error():
                raise BadToolchain(f"{image!r} is not an image name; write NAME:TAG") from error
            raise
        return True


def pull(image: str) -> None:
    fix = "check the network, or install Rust (https://rustup.rs)"
    with connect() as api, failing_as(OracleError, f"pull {image}", fix):
        for event in api.pull(image, stream=True, decode=True):
            if "error" in event:
                raise OracleError(f"cannot pull {image} ({one_line(event['error'])}); {fix}")


def _has_contexts() -> bool:
    return (Path(os.environ.get("DOCKER_CONFIG") or Path.home() / ".docker") / "contexts").is_dir()
