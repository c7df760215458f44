"""Tells whether two machines have the same harness."""

from __future__ import annotations

import functools
import hashlib
from importlib.metadata import version
from pathlib import Path

import generators
import harness
import oracle

_SUFFIXES = {".py", ".j2", ".yaml"}


@functools.cache
def fingerprint() -> str:
    """Of all that decides a batch's result. Cached, as a process keeps the code it has loaded."""
    digest = hashlib.sha256(version("hypothesis").encode())
    for package in (generators, harness, oracle):
        root = Path(package.__path__[0])
        for path in sorted(path for path in root.rglob("*") if path.suffix in _SUFFIXES):
            digest.update(f"\0{path.relative_to(root.parent).as_posix()}\0".encode())
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]
