"""A private copy of a user's packages, in which each path is as it is from `/`."""

# ruff: noqa: PTH110, PTH112, PTH113, PTH114 (pathlib raises without access, and for a long name)
import glob
import os
import re
import shutil
import stat
from pathlib import Path

from oracle.named_paths import SOURCE_SUFFIXES, named_in

# Of what is only linked to or named, which may be a whole disk.
_MOST_FILES, _MOST_BYTES = 20_000, 512 * 1024 * 1024
# Not parsed, since cargo takes a newer TOML than Python does.
_STRING = re.compile(r"""#.*|"((?:[^"\\\n\0]|\\.)*)"|'([^'\n\0]*)'""")
_SETTINGS = (
    "Cargo.toml",
    ".cargo/config.toml",
    ".cargo/config",
    "rust-toolchain.toml",
    "rust-toolchain",
)
_TARGET_FOLDERS = ("src", "tests", "examples", "benches")


class Mirror:
    """Packages are copied, with the packages and the files that they name or link to.

    No link leads out of the copy, so nothing that is written in it reaches the user's files.
    `packages` are those that a manifest names, and `left_out` the paths to too much.
    """

    def __init__(self, scratch: Path) -> None:
        self._scratch, self._top = scratch, scratch / "copy"
        self._copied: set[Path] = set()
        self._followed: set[Path] = set()
        self._pending: list[Path] = []
        # Each with the package that wants it.
        self._wanted: list[tuple[Path, Path]] = []
        self.packages: set[Path] = set()
        self.left_out: list[Path] = []

    def of(self, path: Path) -> Path:
        return self._top / path.relative_to("/")

    def original(self, path: Path) -> Path:
        return Path("/", path.relative_to(self._top)) if path.is_relative_to(self._top) else path

    def add(self, package: Path) -> None:
        self._pending.append(package)
        self._finish()

    def own(self, file: Path, package: Path) -> Path:
        """Our copy of a file, wherever that really is, with what the file names."""
        folder = _real(file.parent)
        if folder.is_relative_to(self._scratch):
            return folder / file.name
        self._wanted.append((file, package))
        self._finish()
        return self.of(folder / file.name)

    def _finish(self) -> None:
        while self._pending or self._wanted:
            if self._pending:
                self._add_package(self._pending.pop())
            else:
                self._add_if_small(*self._wanted.pop())

    def _add_package(self, package: Path) -> None:
        # Cargo goes by the path as it is written, which may lead through links.
        real = self._pave(package)
        self._copy(real, real)
        for folder in (package, *package.parents):
            for name in _SETTINGS:
                self._follow(folder / name, folder)

    def _add_if_small(self, path: Path, package: Path) -> None:
        real = self._pave(path)
        if real in self._copied or real in self.left_out or not os.path.exists(real):
            return
        if self._is_source(real) and self._is_small(real):
            self._copy(real, package)
        else:
            self.left_out.append(real)

    def _follow(self, file: Path, folder: Path) -> None:
        """Adds what settings name from `folder`, and turns absolute paths to their copies."""
        if file in self._followed or not (os.path.isfile(file) and os.access(file, os.R_OK)):
            return
        self._followed.add(file)
        real, is_config = self._pave(file), file.name != "Cargo.toml"
        self._copied.add(real)

        def moved(string: re.Match[str]) -> str:
            if not (value := string[1] or string[2]):
                return string[0]
            found = _packages_at(folder, value)
            self._pending += sorted(found - self.packages)
            self.packages |= found
            if is_vendored := any(_matches(folder, f"{glob.escape(value)}/*/.cargo-checksum.json")):
                self._copy(self._pave(folder / value), folder)
            if is_config and value.endswith(".toml"):
                self._follow(Path(os.path.normpath(file.parent / value)), folder)
            if value.startswith("/") and (found or is_vendored):
                return f"{string[0][0]}{self._top}{string[0][1:]}"
            # A manifest also names folders that no build reads, as in `exclude`.
            may_be_read = is_config or ".." in value or os.path.isfile(folder / value)
            if may_be_read and not value.startswith("/") and value.strip("./"):
                self._wanted.append((folder / value, folder))
            return string[0]

        text = os.fsdecode(file.read_bytes())
        if "[package]" in text:
            # Cargo reads the manifests above a package too, and refuses one without its targets.
            self._wanted += [(folder / name, folder) for name in _TARGET_FOLDERS]
        replace_file(self.of(real), os.fsencode(_STRING.sub(moved, text)))

    def _pave(self, path: Path) -> Path:
        """Makes the folders and the links on the way to a path, and says where it leads."""
        real = Path("/")
        for name in path.parts[1:]:
            step = real / name
            real = _real(step) if name == ".." or os.path.islink(step) else step
            # A link may lead to a file that is yet to be written.
            if folder := next(filter(os.path.isdir, (real, real.parent)), None):
                self.of(folder).mkdir(parents=True, exist_ok=True)
            if os.path.islink(step) and not os.path.lexists(self.of(step)):
                self.of(step).symlink_to(self.of(real))
        return real

    def _copy(self, top: Path, package: Path) -> None:
        pending = [(top, package)]
        while pending:
            path, package = pending.pop()
            if path in self._copied:
                continue
            self._copied.add(path)
            if path.is_symlink():
                self._wanted.append((path, package))
            elif path.is_dir():
                self.of(path).mkdir(exist_ok=True)
                owner = path if os.path.isfile(path / "Cargo.toml") else package
                pending += [(entry, owner) for entry in path.iterdir() if self._is_source(entry)]
            elif path.is_file():
                shutil.copy2(path, own := self.of(path))
                own.chmod(own.stat().st_mode | stat.S_IWUSR)
                if path.suffix in SOURCE_SUFFIXES:
                    self._wanted += [(named, package) for named in named_in(path, package)]

    def _is_source(self, path: Path) -> bool:
        """Not Git's store, nor build output."""
        is_cache = os.path.exists(path / "CACHEDIR.TAG")
        return not (path.name == ".git" or path.is_relative_to(self._scratch) or is_cache)

    def _is_small(self, top: Path) -> bool:
        """And readable, all of it."""
        pending, files, size = [top], 0, 0
        while pending and files <= _MOST_FILES and size <= _MOST_BYTES:
            if os.path.islink(path := pending.pop()):
                continue
            if not os.access(path, os.R_OK | os.X_OK if os.path.isdir(path) else os.R_OK):
                return False
            files, size = files + 1, size + path.stat().st_size
            if path.is_dir():
                pending += filter(self._is_source, path.iterdir())
        return files <= _MOST_FILES and size <= _MOST_BYTES


def replace_file(path: Path, content: bytes) -> None:
    """Never through a link."""
    path.unlink(missing_ok=True)
    path.write_bytes(content)


def _packages_at(folder: Path, value: str) -> set[Path]:
    """`members` may be patterns."""
    patterns = {str(Path(each, "Cargo.toml")) for each in (value, glob.escape(value))}
    return {manifest.parent for pattern in patterns for manifest in _matches(folder, pattern)}


def _matches(folder: Path, pattern: str) -> list[Path]:
    names = glob.glob(pattern, root_dir=folder)  # noqa: PTH207
    return [Path(os.path.normpath(folder / name)) for name in names]


def _real(path: Path) -> Path:
    """`resolve` raises for a loop of links."""
    return Path(os.path.realpath(path))
