"""The connection to the Docker engine. The SDK is slow to import, so it is loaded on first use."""

import contextlib
import importlib.util
import os
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from oracle.containers import contexts
from oracle.errors import BadToolchain, OracleError, one_line

if TYPE_CHECKING:
    from docker import APIClient

_DEFAULT_SOCKET = Path("/var/run/docker.sock")
_PATIENCE = 120


def may_be_running() -> bool:
    """False if there is certainly no engine, found without loading the SDK."""
    return bool(os.environ.get("DOCKER_HOST")) or _DEFAULT_SOCKET.exists() or contexts.exist()


def connect(patience: int = _PATIENCE) -> "APIClient":
    """A client for the engine that the `docker` command would use. Close it after use."""
    import docker
    from docker.utils import kwargs_from_env

    class Client(docker.APIClient):
        def merge_environment_settings(
            self, url: Any, proxies: Any, stream: Any, verify: Any, cert: Any
        ) -> Any:
            # Otherwise REQUESTS_CA_BUNDLE would replace the engine's own authority.
            verify = self.verify if verify is None else verify
            return super().merge_environment_settings(url, proxies, stream, verify, cert)

    where = host = os.environ.get("DOCKER_HOST", "")
    try:
        settings = ({} if host else contexts.client_settings()) or kwargs_from_env()
        where = settings.get("base_url") or str(_DEFAULT_SOCKET)
        if where.startswith("ssh://") and importlib.util.find_spec("paramiko") is None:
            raise OracleError(
                f"the Docker engine at {where} needs paramiko; run `pip install paramiko`, "
                "or use a local --toolchain"
            )
        return Client(timeout=patience, **settings)
    except OracleError:
        raise
    except Exception as error:  # Each transport has exceptions of its own.
        raise _unreachable(where or str(_DEFAULT_SOCKET), error) from error


def _unreachable(where: str, error: BaseException) -> OracleError:
    while (earlier := error.__cause__ or error.__context__) is not None:
        error = earlier
    if isinstance(error, PermissionError):
        return OracleError(
            f"no permission to use the Docker engine at {where}; join the `docker` group, "
            "or use a local --toolchain"
        )
    return OracleError(
        f"no Docker engine answers at {where} ({one_line(error)}); start Docker, "
        "check DOCKER_HOST or the Docker context, or use a local --toolchain"
    )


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
