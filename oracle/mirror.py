"""A private copy of a user's packages, in which each path is as it is from `/`."""

import glob
import os
import re
import shutil
import stat
from pathlib import Path

# Of a folder that is only linked to, which may be a whole disk.
_MOST_LINKED_FILES, _MOST_LINKED_BYTES = 20_000, 512 * 1024 * 1024
# Not parsed, since cargo takes a newer TOML than Python does.
_STRING = re.compile(r"""#.*|"((?:[^"\\\n]|\\.)*)"|'([^'\n]*)'""")
_SETTINGS = ("Cargo.toml", ".cargo/config.toml", ".cargo/config")


class Mirror:
    """Packages are copied, with what they link to and the packages that they name.

    The folders above them are made of links, so that `include!("../other")` can be read.
    `packages` are those that a manifest names, and `left_out` the links to too much.
    """

    def __init__(self, scratch: Path) -> None:
        self._scratch, self._top = scratch, scratch / "copy"
        self._copied: set[Path] = set()
        self._followed: set[Path] = set()
        self._pending: list[Path] = []
        self._links: list[Path] = []
        self.packages: set[Path] = set()
        self.left_out: list[Path] = []

    def of(self, path: Path) -> Path:
        return self._top / path.relative_to("/")

    def original(self, path: Path) -> Path:
        return Path("/", path.relative_to(self._top)) if path.is_relative_to(self._top) else path

    def add(self, package: Path) -> None:
        self._pending.append(package)
        while self._pending or self._links:
            if self._pending:
                self._add_package(self._pending.pop())
            else:
                self._copy_link(self._links.pop())

    def writable(self, folder: Path) -> Path:
        """A folder of ours with the entries of this one, wherever that really is."""
        real = _real(folder)
        if real.is_relative_to(self._scratch):
            return real
        for each in (*reversed(real.parents), real):
            if (own := self.of(each)).is_symlink():
                own.unlink()
            if not own.exists():
                own.mkdir()
                for entry in _entries(each):
                    self.of(entry).symlink_to(
                        self.of(_real(entry)) if os.path.islink(entry) else entry  # noqa: PTH114
                    )
        return self.of(real)

    def _add_package(self, package: Path) -> None:
        # Cargo goes by the path as it is written, which may lead through links.
        for folder in package.parents:
            self.writable(folder)
        self._copy(_real(package))
        for folder in (package, *package.parents):
            for name in _SETTINGS:
                self._follow(folder, name)

    def _follow(self, folder: Path, name: str) -> None:
        """Adds the packages that a manifest names, and turns absolute paths to their copies."""
        file = folder / name
        if file in self._followed or not (os.path.isfile(file) and os.access(file, os.R_OK)):  # noqa: PTH113
            return
        self._followed.add(file)

        def moved(string: re.Match[str]) -> str:
            value = string[1] or string[2]
            found = _packages_at(folder, value) if value else set()
            self._pending += sorted(found - self.packages)
            self.packages |= found
            if found and value.startswith("/"):
                return f"{string[0][0]}{self._top}{string[0][1:]}"
            return string[0]

        text = os.fsdecode(file.read_bytes())
        if (changed := _STRING.sub(moved, text)) != text:
            replace_file(self.writable(file.parent) / file.name, os.fsencode(changed))

    def _copy(self, top: Path) -> None:
        self.writable(top.parent)
        pending = [top]
        while pending:
            if (path := pending.pop()) in self._copied:
                continue
            self._copied.add(path)
            if (own := self.of(path)).is_symlink():
                own.unlink()
            if path.is_symlink():
                self._links.append(path)
            elif path.is_dir():
                own.mkdir(exist_ok=True)
                pending += [each for each in path.iterdir() if self._is_source(each)]
            elif path.is_file() and not own.exists():
                shutil.copy2(path, own)
                own.chmod(own.stat().st_mode | stat.S_IWUSR)

    def _copy_link(self, link: Path) -> None:
        target = _real(link)
        if not os.path.lexists(target):
            # Writing to such a link makes its target.
            self.writable(next(each for each in target.parents if os.path.isdir(each)))  # noqa: PTH112
        elif target not in self._copied:
            if not self._is_small(target):
                self.left_out.append(link)
                return
            self._copy(target)
        if not os.path.lexists(self.of(link)):
            self.of(link).symlink_to(self.of(target))

    def _is_source(self, path: Path) -> bool:
        """Not Git's store, nor build output."""
        is_cache = os.path.exists(path / "CACHEDIR.TAG")  # noqa: PTH110 (pathlib raises without access)
        return not (path.name == ".git" or path == self._scratch or is_cache)

    def _is_small(self, top: Path) -> bool:
        """And readable, all of it."""
        pending, files, size = [top], 0, 0
        while pending and files <= _MOST_LINKED_FILES and size <= _MOST_LINKED_BYTES:
            if os.path.islink(path := pending.pop()):  # noqa: PTH114
                continue
            if not os.access(path, os.R_OK):
                return False
            files, size = files + 1, size + path.stat().st_size
            pending += filter(self._is_source, _entries(path))
        return files <= _MOST_LINKED_FILES and size <= _MOST_LINKED_BYTES


def replace_file(path: Path, content: bytes) -> None:
    """Never through a link."""
    path.unlink(missing_ok=True)
    path.write_bytes(content)


def _packages_at(folder: Path, value: str) -> set[Path]:
    """`members` may be patterns."""
    patterns = {str(Path(each, "Cargo.toml")) for each in (value, glob.escape(value))}
    found = [name for each in patterns for name in glob.glob(each, root_dir=folder)]  # noqa: PTH207
    return {Path(os.path.normpath(folder / name)).parent for name in found}


def _entries(folder: Path) -> list[Path]:
    listable = os.path.isdir(folder) and os.access(folder, os.R_OK | os.X_OK)  # noqa: PTH112
    return list(folder.iterdir()) if listable else []


def _real(path: Path) -> Path:
    """`resolve` raises for a loop of links."""
    return Path(os.path.realpath(path))
