"""What a Cargo package's manifest says of its crates, read without cargo."""

from __future__ import annotations

import glob
import os
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import msgspec

from harness.errors import BadInput
from harness.reader import MOST_BYTES
from harness.userfiles import read_text

MANIFEST = "Cargo.toml"
_OLDEST_EDITION = "2015"


class _Target(msgspec.Struct):
    path: str | None = None
    edition: str | None = None


class _Package(msgspec.Struct):
    # A table stands for `edition.workspace = true`.
    edition: str | dict[str, Any] = _OLDEST_EDITION
    workspace: str | None = None


class _Workspace(msgspec.Struct):
    members: list[str] = []
    exclude: list[str] = []
    package: _Target | None = None


class _Manifest(msgspec.Struct):
    package: _Package | None = None
    workspace: _Workspace | None = None
    features: dict[str, list[str]] = {}
    lib: _Target = msgspec.field(default_factory=_Target)
    bin: list[_Target] = []
    test: list[_Target] = []
    example: list[_Target] = []
    bench: list[_Target] = []


class Package(NamedTuple):
    """Crates are root files with their editions. `crates` has the library and the binaries."""

    edition: str
    crates: dict[Path, str]
    other_crates: dict[Path, str]
    default_features: set[str]
    features: set[str]


def packages_in(folder: Path) -> list[Package]:
    """The folder's own, and those of the members if it is a workspace's root."""
    workspace = _read(folder).workspace or _Workspace()
    excluded = {_normal(folder / each) for each in workspace.exclude}
    members = [_normal(each) for pattern in workspace.members for each in _matches(folder, pattern)]
    folders = [each for each in members if each not in excluded and (each / MANIFEST).is_file()]
    return [*filter(None, map(_package, dict.fromkeys([_normal(folder), *folders])))]


def package_around(file: Path) -> Package | None:
    return next(filter(None, map(_package, _above(file))), None)


def _matches(folder: Path, pattern: str) -> list[Path]:
    return [folder / each for each in sorted(glob.glob(pattern, root_dir=folder))]  # noqa: PTH207 (`..`, `/`)


def _above(path: Path) -> Iterator[Path]:
    """The folders with a manifest, nearest first. They are relative if `path` is."""
    for folder in _normal(path.absolute()).parents:
        if os.path.isfile(folder / MANIFEST):  # noqa: PTH113 (pathlib raises if it may not look)
            yield folder if path.is_absolute() else Path(os.path.relpath(folder))


def _read(folder: Path) -> _Manifest:
    path = folder / MANIFEST
    try:
        return msgspec.convert(tomllib.loads(read_text(path, MOST_BYTES)), _Manifest)
    except (ValueError, RecursionError, msgspec.ValidationError) as error:
        raise BadInput(f"{path} is not a Cargo manifest: {error}") from None


def _package(folder: Path) -> Package | None:
    manifest = _read(folder)
    if manifest.package is None:
        return None
    own = manifest.package.edition
    edition = own if isinstance(own, str) else _inherited(folder, manifest.package)

    def crates(listed: list[_Target], *patterns: str) -> dict[Path, str]:
        usual = {_normal(path): edition for each in patterns for path in _matches(folder, each)}
        return usual | {_normal(folder / t.path): t.edition or edition for t in listed if t.path}

    library = _Target(manifest.lib.path or "src/lib.rs", manifest.lib.edition)
    has_library = manifest.lib.path or _matches(folder, "src/lib.rs")
    others = [f"{d}/{f}" for d in ("tests", "examples", "benches") for f in ("*.rs", "*/main.rs")]
    return Package(
        edition,
        crates([library] if has_library else [])
        | crates(manifest.bin, "src/main.rs", "src/bin/*.rs", "src/bin/*/main.rs"),
        crates([*manifest.test, *manifest.example, *manifest.bench], *others, "build.rs"),
        _default_features(manifest.features),
        set(manifest.features),
    )


def _inherited(folder: Path, package: _Package) -> str:
    roots = [folder / package.workspace] if package.workspace else _above(folder / MANIFEST)
    workspace = next(filter(None, (_read(each).workspace for each in roots)), None)
    if not (workspace and workspace.package and workspace.package.edition):
        raise BadInput(f"{folder / MANIFEST} takes its edition from a workspace, and none gives it")
    return workspace.package.edition


def _default_features(features: dict[str, list[str]]) -> set[str]:
    found: set[str] = set()
    pending = ["default"] if "default" in features else []
    while pending:
        # `name/feature` turns on an optional dependency, and so the feature of its name.
        name = pending.pop().partition("/")[0]
        if name not in found and not name.startswith("dep:") and not name.endswith("?"):
            found.add(name)
            pending += features.get(name, [])
    return found


def _normal(path: Path) -> Path:
    return Path(os.path.normpath(path))
