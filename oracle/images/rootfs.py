"""A root file system made of this machine's files, streamed as a tar archive."""

import os
import tarfile
from collections.abc import Iterator
from pathlib import Path

_CHUNK = 1 << 20


class RootFilesystem:
    """Files keep their paths and the links that lead to them, so relative look-ups still work.

    All can be read by any user, whatever their modes are here.
    """

    def __init__(self) -> None:
        self._entries: dict[Path, tuple[tarfile.TarInfo, Path | bytes]] = {}

    def copy(self, path: Path) -> Path:
        """Add a file, and every folder and link on the way to it. Returns its real path."""
        here = Path("/")
        for part in path.absolute().parts[1:]:
            step = here.parent if part == ".." else here / part
            if step.is_symlink():
                self._add(step, tarfile.SYMTYPE, 0o777).linkname = str(step.readlink())
                step = self.copy(here / step.readlink())
            elif step.is_dir():
                self._add(step, tarfile.DIRTYPE, 0o755)
            else:
                mode = 0o755 if os.access(step, os.X_OK) else 0o644
                self._add(step, tarfile.REGTYPE, mode, step).size = step.stat().st_size
            here = step
        return here

    def make_folder(self, path: Path, mode: int = 0o755) -> None:
        self._add(path, tarfile.DIRTYPE, mode).mode = mode

    def write_script(self, path: Path, text: str) -> None:
        content = os.fsencode(text)
        self._add(path, tarfile.REGTYPE, 0o755, content).size = len(content)

    def link(self, path: Path, target: Path) -> None:
        self._add(path, tarfile.SYMTYPE, 0o777).linkname = str(target)

    def archive(self) -> Iterator[bytes]:
        for path, (info, content) in sorted(self._entries.items()):
            if path == path.parent:
                continue
            yield info.tobuf()
            if isinstance(content, Path):
                with content.open("rb") as file:
                    while chunk := file.read(_CHUNK):
                        yield chunk
            elif content:
                yield content
            if padding := -info.size % tarfile.BLOCKSIZE:
                yield bytes(padding)
        yield bytes(2 * tarfile.BLOCKSIZE)

    def _add(
        self, path: Path, kind: bytes, mode: int, content: Path | bytes = b""
    ) -> tarfile.TarInfo:
        if path not in self._entries:
            info = tarfile.TarInfo(str(path.relative_to("/")))
            info.type, info.mode = kind, mode
            self._entries[path] = info, content
        return self._entries[path][0]
