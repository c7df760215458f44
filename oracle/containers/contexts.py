"""Docker contexts. The SDK's reader drops TLS unless a context has all three of its files."""

import hashlib
import os
from pathlib import Path
from typing import Any

import msgspec

from oracle.errors import OracleError, one_line


class _Config(msgspec.Struct, rename="camel"):
    current_context: str = ""


class _Endpoint(msgspec.Struct):
    host: str = msgspec.field(name="Host", default="")
    skip_verify: bool = msgspec.field(name="SkipTLSVerify", default=False)


class _Context(msgspec.Struct, rename="pascal"):
    endpoints: dict[str, _Endpoint]


def exist() -> bool:
    return bool(os.environ.get("DOCKER_CONTEXT")) or (_folder() / "contexts").is_dir()


def client_settings() -> dict[str, Any]:
    """The current context as arguments of the SDK's client; none for the default one."""
    from docker.tls import TLSConfig

    name = os.environ.get("DOCKER_CONTEXT") or _current()
    if name in ("", "default"):
        return {}
    contexts, key = _folder() / "contexts", hashlib.sha256(name.encode()).hexdigest()
    try:
        stored = (contexts / "meta" / key / "meta.json").read_bytes()
        endpoint = msgspec.json.decode(stored, type=_Context).endpoints["docker"]
    except (OSError, KeyError, msgspec.DecodeError) as error:
        raise OracleError(
            f"cannot read the Docker context {name!r} ({one_line(error)}); "
            "choose one of `docker context ls`, or use a local --toolchain"
        ) from error
    files = {path.stem: str(path) for path in (contexts / "tls" / key / "docker").glob("*.pem")}
    if not endpoint.host.startswith("tcp://") or not (files or endpoint.skip_verify):
        return {"base_url": endpoint.host}
    own = (files["cert"], files["key"]) if files.keys() >= {"cert", "key"} else None
    tls = TLSConfig(own, files.get("ca"), verify=not endpoint.skip_verify)
    return {"base_url": endpoint.host, "tls": tls}


def _current() -> str:
    try:
        stored = (_folder() / "config.json").read_bytes()
        return msgspec.json.decode(stored, type=_Config).current_context
    except (OSError, msgspec.DecodeError):
        return ""


def _folder() -> Path:
    return Path(os.environ.get("DOCKER_CONFIG") or Path.home() / ".docker")
