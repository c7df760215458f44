"""From a toolchain spec, or from none, to a compiler that is known to start."""

import contextlib
import datetime
import os
import re
import shlex
import shutil
import subprocess
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Literal

import msgspec

from oracle.abilities import ABILITIES, Abilities, OracleName
from oracle.containers import engine
from oracle.errors import BadToolchain, OracleError, RunnerFault, one_line
from oracle.local import LocalRunner, require_open_files
from oracle.runner import Runner

ORACLE_IMAGE = "harness-oracle:latest"
OFFICIAL_IMAGE = "rustlang/rust:nightly-slim"

_DOCKER, ANALYZER = "docker:", "rust-analyzer:"
_SPEC_FORMS = (
    "a toolchain is a rustup name, the path of a rustc, docker:IMAGE or rust-analyzer:PATH"
)
# As `1.95.0 (5980761 2026-04-14)`, `0.3.2870-standalone` or `2026-12-28`, by who built it.
_ANALYZER_VERSION = re.compile(r"^rust-analyzer (?:1\.(\d+)\.(\d+)|\d).*", re.M)
_DAY = re.compile(r"\d{4}-\d\d-\d\d")
_VERSION = re.compile(r"^rustc (\d+)\.(\d+)\.(\d+).*", re.M)
_DATE = re.compile(r"^commit-date: (\d{4}-\d\d-\d\d)", re.M)
_PROBE_SECONDS = 60.0
_BRANCHING_OF_1_56 = datetime.date(2021, 9, 3)


class Toolchain(msgspec.Struct, frozen=True):
    spec: str
    version: str
    """The first line of `rustc -vV`."""
    release: tuple[int, int, int]
    date: str | None
    runner: Literal["local", "docker"]
    command: str
    """The absolute path of the rustc, or the image."""
    flags: tuple[str, ...] = ()
    """The user's own, passed on every compile. `shell_words` does not have them."""
    rustc: "Toolchain | None" = None
    """For rust-analyzer: the compiler that says whether a program is valid, and the model right."""

    @property
    def oracle(self) -> "OracleName":
        return "rustc" if self.rustc is None else "rust-analyzer"

    @property
    def can(self) -> Abilities:
        return ABILITIES[self.oracle]

    @property
    def compiling(self) -> "Toolchain":
        """The rustc behind it."""
        return self if self.rustc is None else msgspec.structs.replace(self.rustc, flags=self.flags)

    @property
    def absolute_spec(self) -> str:
        """Of a local one: it means the same in every folder."""
        return self.command if self.rustc is None else ANALYZER + self.command

    @property
    def nightly_date(self) -> str | None:
        """That of the last nightly with no more changes: for a release, the day that it branched.

        That is 48 days before the release, and releases are 42 days apart.
        """
        if re.search(r"-(?:nightly|dev)\b", self.version):
            return self.date
        return str(_BRANCHING_OF_1_56 + datetime.timedelta(days=42 * (self.release[1] - 56)))

    @property
    def shell_words(self) -> tuple[str, ...]:
        """What a person types to run this rustc in the current folder; for `shlex.join`."""
        if self.rustc is not None:
            return self.rustc.shell_words
        if self.runner == "docker":
            # Root in the container can write to the folder whoever owns it.
            options = ("--rm", "-e", "RUSTC_BOOTSTRAP=1", "-u", "0", "-v", ".:/src", "-w", "/src")
            return ("docker", "run", *options, self.command, "rustc")
        return (self.command,) if _is_path(self.spec) else ("rustc", f"+{self.spec}")


def find_toolchain(spec: str | None = None) -> Toolchain:
    require_open_files()
    if spec is None:
        return _default_toolchain()
    if spec.startswith("+") and not _is_path(spec):
        spec = spec[1:]  # As `rustc +nightly` has it.
    if not spec.strip() or not spec.isprintable() or spec in (_DOCKER, ANALYZER):
        raise BadToolchain(f"{spec!r} is not a toolchain; {_SPEC_FORMS}")
    if spec.startswith(_DOCKER):
        return _in_image(spec.removeprefix(_DOCKER))
    if spec.startswith(ANALYZER):
        return _analyzer(spec)
    if _is_path(spec):
        return _at_path(spec)
    if rustc := _rustup_which(spec):
        return _local(spec, rustc)
    if rustc := shutil.which(spec, path=os.curdir) or shutil.which(spec):
        return _at_path(str(Path(rustc).absolute()))
    install = "run" if _rustup() else "install rustup (https://rustup.rs) and run"
    raise BadToolchain(
        f"no toolchain is named {spec!r}; {install} `rustup toolchain install {spec}`, "
        "or give the path of a rustc or docker:IMAGE"
    )


def abilities_of(spec: str) -> Abilities:
    """Of the toolchain that it names, which need not be here."""
    return ABILITIES["rust-analyzer" if spec.removeprefix("+").startswith(ANALYZER) else "rustc"]


def local_toolchains() -> Iterator[Toolchain]:
    """This machine's working compilers, best first: nightly, stable, the rustc on PATH."""
    require_open_files()
    yield from _of_rustup(("nightly", "stable"))
    if rustc := shutil.which("rustc"):
        with contextlib.suppress(BadToolchain):
            yield _at_path(str(Path(rustc).absolute()))


def is_same_compiler(one: Toolchain, other: Toolchain) -> bool:
    """A patched build has its parent's version, so only the very same file or image counts."""
    ours, theirs = (
        (each.runner, os.path.realpath(each.command) if each.runner == "local" else each.command)
        for each in (one, other)
    )
    return ours == theirs and one.flags == other.flags


def stable_for(toolchain: Toolchain, spec: str | None = None) -> Toolchain | None:
    """A release to hold it against, with its flags.

    That is the one that `spec` names, else rustup's stable, else rustup's newest that is older.
    """

    def flagged(found: Toolchain) -> Toolchain:
        return msgspec.structs.replace(found, flags=toolchain.flags)

    if spec is not None:
        return flagged(find_toolchain(spec))
    if toolchain.oracle != "rustc":
        return None
    listed = _ask_rustup("toolchain", "list") or ""
    numbered = re.findall(r"^1\.(\d+)(\.\d+)?-", listed, re.M)
    older = sorted((int(minor), patch) for minor, patch in numbered)
    names = [f"1.{minor}{patch}" for minor, patch in older if minor < toolchain.release[1]]
    for found in map(flagged, _of_rustup(("stable", *reversed(names)))):
        if found.release <= toolchain.release and not is_same_compiler(found, toolchain):
            return found
    return None


def describe(toolchain: Toolchain, role: str = "Toolchain") -> list[str]:
    """Which compiler runs, and from when."""
    where = "in Docker" if toolchain.runner == "docker" else "local"
    dated = "" if toolchain.date and toolchain.date in toolchain.version else "date unknown, "
    lines = [f"{role}: {toolchain.version} ({dated}{where}: {toolchain.spec})"]
    if toolchain.rustc is not None:
        lines.append(f"Confirmed by: {toolchain.rustc.version}")
    if toolchain.flags:
        lines.append(f"Flags: {shlex.join(toolchain.flags)}")
    return lines


def oracles_of(toolchains: Iterable[Toolchain]) -> str:
    """What is under test, in words."""
    return " or ".join(dict.fromkeys(each.oracle for each in toolchains))


def image_hint(toolchain: Toolchain) -> list[str]:
    """How to get today's nightly, unless this is it."""
    hint = "For today's nightly in Docker, run `harness image build`."
    return [] if toolchain.rustc or _is_todays_nightly_in_docker(toolchain) else [hint]


def _is_todays_nightly_in_docker(toolchain: Toolchain) -> bool:
    # A nightly is built from the last commit of the day before.
    oldest = datetime.datetime.now(datetime.UTC).date() - datetime.timedelta(days=2)
    recent = (toolchain.date or "") >= oldest.isoformat()
    return toolchain.runner == "docker" and "nightly" in toolchain.version and recent


def _default_toolchain() -> Toolchain:
    if engine.may_be_running():
        try:
            built = engine.has_image(ORACLE_IMAGE, patience=3)
        except OracleError:
            built = False
        if built:
            return _in_image(ORACLE_IMAGE)
    for toolchain in local_toolchains():
        return toolchain
    try:
        present = engine.has_image(OFFICIAL_IMAGE)
    except OracleError as error:
        raise OracleError(
            "found no rustc and no Docker engine; install Rust (https://rustup.rs) or start "
            f"Docker ({error})"
        ) from error
    if not present:
        engine.pull(OFFICIAL_IMAGE)
    return _in_image(OFFICIAL_IMAGE)


def _is_path(spec: str) -> bool:
    return os.sep in spec


def _at_path(spec: str) -> Toolchain:
    # Links stay as they are: rustup's proxies and other wrappers go by the name they are run under.
    path = os.path.expanduser(spec)  # noqa: PTH111 (pathlib raises for an unknown user)
    if not os.path.exists(path):  # noqa: PTH110 (pathlib raises for a name too long)
        raise BadToolchain(f"there is no rustc at {spec}; {_SPEC_FORMS}")
    if Path(path).is_dir():
        raise BadToolchain(f"{spec} is a folder; give the rustc itself, such as its bin/rustc")
    if not os.access(path, os.X_OK):
        raise BadToolchain(f"{spec} is not executable; run `chmod +x` on it")
    return _local(spec, str(Path(path).absolute()))


def _analyzer(spec: str) -> Toolchain:
    """It goes with the rustc in its own folder, or else with the default one."""
    given = os.path.expanduser(spec.removeprefix(ANALYZER))  # noqa: PTH111 (as in `_at_path`)
    if (found := shutil.which(given)) is None:
        raise BadToolchain(f"there is no program at {given}; give rust-analyzer:PATH")
    path = Path(found).absolute()
    with contextlib.closing(LocalRunner()) as runner:
        try:
            answer = runner.execute([str(path), "--version"], _PROBE_SECONDS, {})
        except RunnerFault as fault:
            raise BadToolchain(f"cannot run {given}: {fault}") from fault
    if (version := _ANALYZER_VERSION.search(answer.stdout.decode(errors="replace"))) is None:
        said = one_line(answer.stderr or answer.stdout, 200) or "nothing"
        raise BadToolchain(f"{given} is not a working rust-analyzer (`--version` printed {said})")
    beside = shutil.which(path.with_name("rustc"))
    rustc = _at_path(str(beside)) if beside else _default_toolchain()
    # One that comes with a release of Rust has that release's number, and lacks what is newer.
    own = (1, int(version[1]), int(version[2])) if version[1] else rustc.release
    release, day = min(own, rustc.release), _DAY.search(version[0])
    date = day[0] if day else None
    return Toolchain(spec, version[0].strip(), release, date, "local", str(path), (), rustc)


def _rustup() -> str | None:
    cargo_home = Path(os.environ.get("CARGO_HOME") or Path.home() / ".cargo")
    return shutil.which("rustup") or shutil.which(cargo_home / "bin" / "rustup")


def _of_rustup(names: Iterable[str]) -> Iterator[Toolchain]:
    """Those that are installed, and work."""
    for name in names:
        if rustc := _rustup_which(name):
            with contextlib.suppress(BadToolchain):
                yield _local(name, rustc)


def _rustup_which(name: str) -> str | None:
    """The real binary: rustup's proxy would add its own start-up to every compile."""
    return _ask_rustup("which", f"--toolchain={name}", "rustc")


def _ask_rustup(*arguments: str) -> str | None:
    if (rustup := _rustup()) is None:
        return None
    try:
        answer = subprocess.run(
            [rustup, *arguments],
            env={**os.environ, "RUSTUP_AUTO_INSTALL": "0"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_PROBE_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired):
        return None
    return os.fsdecode(answer.stdout).strip() if answer.returncode == 0 else None


def _local(spec: str, rustc: str) -> Toolchain:
    with contextlib.closing(LocalRunner(rustc)) as runner:
        return _identify(runner, spec, "local", rustc)


def _in_image(image: str) -> Toolchain:
    from oracle.containers.container import ContainerRunner

    if not engine.has_image(image):
        raise BadToolchain(
            f"Docker has no image {image}; run `docker pull {image}`, or make it with "
            f"`harness image build --tag {image}`"
        )
    with contextlib.closing(ContainerRunner(image)) as runner:
        return _identify(runner, _DOCKER + image, "docker", image)


def _identify(
    runner: Runner, spec: str, kind: Literal["local", "docker"], command: str
) -> Toolchain:
    try:
        answer = runner.execute([runner.rustc, "-vV"], _PROBE_SECONDS, {})
    except RunnerFault as fault:
        if isinstance(fault.__cause__, OSError) and kind == "local":
            raise BadToolchain(
                f"cannot run {spec} ({fault.__cause__.strerror}); check that it is a rustc for "
                "this machine, or a script with a valid #! line"
            ) from fault
        raise
    text = answer.stdout.decode(errors="replace")
    version = _VERSION.search(text)
    if answer.status != 0 or version is None:
        said = one_line(answer.stderr or answer.stdout, 200) or "nothing"
        raise BadToolchain(f"{spec} is not a working rustc (`-vV` printed {said}); {_SPEC_FORMS}")
    date = _DATE.search(text)
    release = (int(version[1]), int(version[2]), int(version[3]))
    return Toolchain(spec, version[0].strip(), release, date[1] if date else None, kind, command)
