"""Chooses the files that a local toolchain needs in order to compile and link in an empty image."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from oracle.errors import BadToolchain, OracleError, one_line
from oracle.images.rootfs import RootFilesystem
from oracle.toolchain import Toolchain

_BIN = Path("/harness-bin")
_SHELL_TOOLS = ("cat", "head", "mkdir", "rm")
_LINKER_PROGRAMS = ("ld", "collect2", "lto-wrapper")
_LINKER_INPUTS = (
    *("Scrt1.o", "crt1.o", "crti.o", "crtn.o", "crtbegin.o", "crtbeginS.o", "crtend.o"),
    *("crtendS.o", "liblto_plugin.so", "libgcc.a", "libgcc_s.so", "libgcc_s.so.1", "libc.so"),
    *("libm.so", "libdl.so", "libpthread.so", "librt.so", "libutil.so"),
    # Empty archives since glibc 2.34, but still named on the command line.
    *("libdl.a", "libpthread.a", "librt.a", "libutil.a"),
)
# A program with a loader of its own has that on the left, and ldd's on the right.
_LOADED = re.compile(r"^\s*(?:(.+) => )?(/.*) \(0x[0-9a-f]+\)$", re.M)
_READ_BY_VALGRIND = re.compile(r"(?:Reading syms from|suppressions file:|Considering) (/\S+)")
_SCRIPT_PATH = re.compile(r"(?<=[\s(])/[\w./+-]+")


def pack(toolchain: Toolchain) -> tuple[RootFilesystem, list[str]]:
    """The image's files, and the Dockerfile instructions that go with them."""
    if toolchain.runner != "local":
        raise BadToolchain(f"{toolchain.spec} is an image already; give a rustup name or a path")
    if not sys.platform.startswith("linux"):
        raise OracleError(
            "only a Linux toolchain can run in an image; run `harness image build` "
            "without --from-toolchain"
        )
    packer = _Packer()
    packer.add_shell()
    packer.add_linker()
    packer.add_rustc(toolchain)
    packer.add_valgrind()
    return packer.files, [f"ENV PATH={_BIN}", "ENV RUSTC_BOOTSTRAP=1", 'CMD ["rustc", "-vV"]']


class _Packer:
    def __init__(self) -> None:
        self.files = RootFilesystem()
        self.files.make_folder(_BIN)
        self.files.make_folder(Path("/tmp"), 0o1777)

    def add_shell(self) -> None:
        for program in (Path("/bin/sh"), *map(_which, _SHELL_TOOLS)):
            self._add_program(program)
            self.files.link(_BIN / program.name, program)

    def add_linker(self) -> None:
        cc = _which("cc")
        self._add_program(cc)
        self.files.link(_BIN / "cc", cc)
        for name in _LINKER_PROGRAMS:
            if found := shutil.which(_ask(cc, f"-print-prog-name={name}")):
                self._add_program(Path(found))
                self.files.link(_BIN / name, Path(found))
        for name in _LINKER_INPUTS:
            path = Path(_ask(cc, f"-print-file-name={name}"))
            if path.is_absolute() and path.is_file():
                for needed in (path, *_named_by_linker_script(path)):
                    self.files.copy(needed)

    def add_rustc(self, toolchain: Toolchain) -> None:
        # A wrapper script cannot be packed, but it can say where the compiler behind it is.
        sysroot = Path(_ask(toolchain.command, "--print", "sysroot"))
        libraries = Path(_ask(toolchain.command, "--print", "target-libdir"))
        rustc = sysroot / "bin" / "rustc"
        if not rustc.is_file() or not libraries.is_dir():
            raise BadToolchain(
                f"the sysroot of {toolchain.spec}, {sysroot}, lacks bin/rustc or the standard "
                "library; build or install them first"
            )
        folders = (sysroot / "lib", *sorted(sysroot.glob("lib/*-linux-*")))
        # Only if it is needed: a sysroot may have a C library that the linker cannot run on.
        search_path = os.pathsep.join(map(str, folders)) if "not found" in _ldd(rustc, "") else ""
        host = libraries.parent
        for program in (
            rustc,
            *host.glob("bin/rust-lld"),
            *host.glob("bin/gcc-ld/ld.lld"),
            *host.glob("codegen-backends/*.so"),
        ):
            if program.is_file():
                self._add_program(program, search_path)
        for library in libraries.iterdir():
            if library.suffix in (".rlib", ".rmeta", ".so") and library.is_file():
                self.files.copy(library)
        self.files.write_script(
            _BIN / "rustc",
            f"#!/bin/sh\nLD_LIBRARY_PATH={shlex.quote(search_path)} "
            f'exec {shlex.join([str(rustc), "--sysroot", str(sysroot)])} "$@"\n',
        )

    def add_valgrind(self) -> None:
        """If there is one. It names the files that it reads, the C library's symbols among them."""
        if (found := shutil.which("valgrind")) is None:
            return
        launcher = Path(found).resolve()
        # Debian's is a script that runs the file of its own name with `.bin`.
        for program in filter(Path.is_file, (launcher, Path(f"{launcher}.bin"))):
            self._add_program(program)
        trial = [found, "-v", "--vgdb=no", "/bin/sh", "-c", ":"]
        said = subprocess.run(trial, stdin=subprocess.DEVNULL, capture_output=True).stderr
        for path in filter(Path.is_file, map(Path, _READ_BY_VALGRIND.findall(os.fsdecode(said)))):
            self.files.copy(path)
        script = f'#!/bin/sh\nexec {shlex.quote(str(launcher))} "$@"\n'
        self.files.write_script(_BIN / "valgrind", script)

    def _add_program(self, program: Path, search_path: str = "") -> None:
        self.files.copy(program)
        for names in _LOADED.findall(_ldd(program, search_path)):
            for library in filter(Path.is_absolute, map(Path, names)):
                self.files.copy(library)


def _ldd(program: Path, search_path: str) -> str:
    """It fails for a static program, which needs nothing more."""
    environment = {**os.environ, "LD_LIBRARY_PATH": search_path}
    listing = subprocess.run(
        [_which("ldd"), program.resolve()], env=environment, capture_output=True
    )
    return os.fsdecode(listing.stdout)


def _named_by_linker_script(path: Path) -> Iterator[Path]:
    """libc.so and its like are text files that name the real libraries."""
    with path.open("rb") as file:
        start = file.read(4096)
    if b"\0" not in start:
        named = map(Path, _SCRIPT_PATH.findall(os.fsdecode(start)))
        yield from (library for library in named if library.is_file())


def _which(program: str) -> Path:
    if (found := shutil.which(program)) is None:
        raise OracleError(f"packing an image needs `{program}`; install gcc and coreutils")
    return Path(found)


def _ask(*command: str | Path) -> str:
    answer = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)
    if answer.returncode != 0:
        raise OracleError(
            f"`{shlex.join(map(str, command))}` failed ({one_line(answer.stderr)}); "
            "check it with `harness doctor`"
        )
    return os.fsdecode(answer.stdout).strip()
