"""Builds a copy of a Cargo package, and gives back the calls of rustc that cargo made for it."""

import json
import os
import re
import shlex
import shutil
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Self

import msgspec

from oracle.errors import OracleError, one_line
from oracle.local import LocalRunner
from oracle.mirror import Mirror, replace_file
from oracle.parsing.diagnostics import Compilation, parse
from oracle.parsing.messages import SOURCE_NAME
from oracle.runner import Finished
from oracle.toolchain import Toolchain

_JOINED = "harness-joined.rs"
_CARGO_SECONDS = 4 * 3600.0
# Options that say where output goes, each with a value.
_OUTPUT = re.compile(r"(--(?:out-dir|emit|error-format|json|cap-lints|edition))(=.*)?")
# Cargo's options that would lead it out of the copy.
_ELSEWHERE = re.compile(
    r"--(?:(?:manifest|lockfile)-path|(?:target|artifact|out|build)-dir)\b|-[vqr]*[mC]"
)
_SHORT_VARIABLES = {
    "build.target-dir": "CARGO_TARGET_DIR",
    "build.rustc-wrapper": "RUSTC_WRAPPER",
    "build.rustc-workspace-wrapper": "RUSTC_WORKSPACE_WRAPPER",
}
_OUTSIDE = "a build script would run outside the copy, in "
# Runs in rustc's place for every crate. Cargo's settings can name a package that was not copied.
_GUARD = f"""\
case "$CARGO_CRATE_NAME:$CARGO_MANIFEST_DIR" in
    *:"$scratch"/* | */registry/src/* | */git/checkouts/* | */lib/rustlib/*) ;;
    build_script_*) if [ -w "$CARGO_MANIFEST_DIR" ]; then
        echo "error: {_OUTSIDE}$CARGO_MANIFEST_DIR" >&2
        exit 1
    fi ;;
esac
exec "$@"
"""
# Runs in rustc's place for the workspace's own crates.
_RECORDER = """\
import json, os, subprocess, sys
folder, flags, call = sys.argv[1], json.loads(sys.argv[2]), sys.argv[3:]
after = dict(zip(call, call[1:]))
name = after.get("--crate-name", "")
# Any crate may have such a name, but only a build script is a binary that cargo does not name.
unnamed = after.get("--crate-type") == "bin" and "CARGO_BIN_NAME" not in os.environ
script = name.startswith("build_script_") and unnamed
if not name or script or "CARGO_PRIMARY_PACKAGE" not in os.environ:
    os.execvp(call[0], call)
environment = dict(os.environ, **({"RUSTC_BOOTSTRAP": "1"} if flags else {}))
call += flags if "--cap-lints" in call else [*flags, "--cap-lints=warn"]
done = subprocess.run(call, env=environment, stderr=subprocess.PIPE, close_fds=False)
record = dict(name=name, arguments=call[1:], folder=os.getcwd(), status=done.returncode)
record.update(stderr=done.stderr.decode(errors="replace"), environment=dict(os.environ))
with open(os.path.join(folder, f"{os.getpid()}.json"), "w") as out:
    json.dump(record, out)
sys.stderr.buffer.write(done.stderr)
sys.exit(done.returncode)
"""


class CargoError(OracleError):
    """Cargo cannot build the package."""


class Call(msgspec.Struct, frozen=True):
    """One crate of the package, as cargo had rustc build it."""

    name: str
    arguments: list[str]
    folder: str
    status: int
    stderr: str
    environment: dict[str, str]

    @property
    def root(self) -> Path:
        """It follows the crate's name and edition, and need not end in `.rs`."""
        rest = self.arguments[self.arguments.index("--crate-name") + 2 :]
        return Path(self.folder, next(each for each in rest if not each.startswith("-")))

    @property
    def identity(self) -> tuple[Path, str, bool, tuple[str, ...]]:
        """What tells one build of a file from another."""
        return self.root, self.name, "--test" in self.arguments, tuple(self.values("--cfg"))

    @property
    def edition(self) -> int:
        return int(next(iter(self.values("--edition")), 2015))

    def values(self, option: str) -> list[str]:
        return _values(self.arguments, option)

    def built(self) -> Compilation:
        # Older compilers give these lines no `$message_type`.
        untyped = ('{"artifact":', '{"future_incompat_report":')
        lines = [line for line in self.stderr.split("\n") if not line.startswith(untyped)]
        return parse("\n".join(lines).encode(), self.status, lenient=True)

    def files(self) -> set[Path] | None:
        """Those that rustc read. None if it did not get that far."""
        suffix = next((v for v in self.arguments if v.startswith("extra-filename=")), "=")
        listing = Path(*self.values("--out-dir"), f"{self.name}{suffix.partition('=')[2]}.d")
        if not listing.is_file():
            return None
        names = re.findall(r"^([^#\n].*):$", listing.read_text(errors="replace"), re.M)
        return {Path(os.path.normpath(Path(self.folder, n.replace("\\ ", " ")))) for n in names}


class Package:
    """All is done in a copy, so the user's files, lock file and `target` stay as they are."""

    def __init__(self, folder: Path, toolchain: Toolchain, timeout: float) -> None:
        if toolchain.runner != "local":
            raise CargoError(
                "cargo needs the network, which the container lacks; give a local --toolchain"
            )
        self._folder, self._toolchain, self._timeout = folder.resolve(), toolchain, timeout
        beside = Path(toolchain.command).with_name("cargo")
        if not (cargo := str(beside) if beside.is_file() else shutil.which("cargo")):
            raise CargoError("there is no cargo; install it with rustup")
        self._cargo = cargo

    def __enter__(self) -> Self:
        self._runner = LocalRunner()
        self._scratch = self._runner.folder.parent.resolve()
        self._runner.replace_files({})
        self._mirror = Mirror(self._scratch)
        return self

    def __exit__(self, *_: object) -> None:
        self._runner.close()

    def original(self, path: Path) -> Path:
        """Where the user has a file of the copy."""
        return self._mirror.original(path)

    def copy(self) -> list[Path]:
        """Makes the copy. Gives the root file of each crate that cargo may build from it."""
        self._workspace = self._workspace_of(self._folder)
        try:
            self._mirror.add(self._workspace)
            self._mirror.add(self._folder)
        except OSError as error:
            raise CargoError(f"cannot copy {self._workspace} ({one_line(error)})") from None
        own = self._mirror.of(self._folder)
        if not self._workspace_of(own).is_relative_to(self._scratch):
            raise CargoError("its copy still leads to your workspace; name that by a relative path")
        outside = [p for p in self._mirror.packages if not p.is_relative_to(self._workspace)]
        roots = set()
        for folder in (own, *map(self._mirror.of, outside)):
            said = self._cargo_says(folder, "metadata", "--no-deps", "--format-version=1")
            # If the manifest is needed, the build says what is wrong with it.
            packages = json.loads(said.stdout)["packages"] if said.status == 0 else []
            roots |= {Path(target["src_path"]) for each in packages for target in each["targets"]}
        return sorted(roots)

    def build(self, flags: Sequence[str], *, link: bool = False) -> list[Call]:
        """Runs build scripts and procedural macros. `link` builds code, and not only metadata."""
        if elsewhere := next(filter(_ELSEWHERE.match, flags), None):
            raise CargoError(f"`{elsewhere}` would have cargo write outside the copy; leave it out")
        records = self._scratch / "calls"
        records.mkdir()
        own = json.dumps(self._toolchain.flags)
        recorder = shlex.join([sys.executable, "-IS", "-c", _RECORDER, str(records), own])
        chosen = any(re.match("-p|--package|--workspace", flag) for flag in flags)
        every = ["--workspace"] if self._workspace == self._folder and not chosen else []
        settings = self._outputs(flags) | {
            "build.rustc-wrapper": self._script(
                "guard", f"scratch={shlex.quote(str(self._scratch))}\n{_GUARD}"
            ),
            "build.rustc-workspace-wrapper": self._script("wrapper", f'exec {recorder} "$@"\n'),
        }
        flags = _once(flags)
        # Only `--config` outranks the environment, and an old cargo lacks it.
        if any(flag.startswith("--config") for flag in flags):
            for key, path in settings.items():
                flags.append(f"--config={key}={json.dumps(str(path), ensure_ascii=False)}")
        arguments = ["build" if link else "check", *every, *flags]
        variables = {_variable(key): str(path) for key, path in settings.items()}
        variables["CARGO_INCREMENTAL"] = "0"
        said = self._cargo_says(self._mirror.of(self._folder), *arguments, **variables)
        if outside := re.search(f"{_OUTSIDE}.*", said.stderr.decode(errors="replace")):
            raise CargoError(f"{outside[0]}; name that package in the workspace's own Cargo.toml")
        calls = [msgspec.convert(json.loads(each.read_bytes()), Call) for each in records.iterdir()]
        if not calls or (said.status != 0 and not any(each.status for each in calls)):
            left_out = "".join(f"; {path} is not copied" for path in self._mirror.left_out)
            raise CargoError(f"cargo fails: {_complaint(said)}{left_out}")
        builds = {each.identity: each for each in calls}
        return [builds[key] for key in sorted(builds)]

    def cfg(self, call: Call) -> list[str]:
        replace_file(self._beside(call) / _JOINED, b"")
        said = self._rustc(call, call.edition, "--print=cfg")
        if said.status != 0 or b"target_" not in said.stdout:
            raise CargoError(f"rustc does not print the crate's `cfg`: {_complaint(said)}")
        return said.stdout.decode(errors="replace").split("\n")

    def compile(
        self, call: Call, text: str, edition: int, *flags: str, capped: bool = True
    ) -> Compilation:
        """As cargo did, with `text` for the crate's root. If `capped`, no lint says anything."""
        replace_file(self._beside(call) / _JOINED, text.encode())
        done = self._rustc(call, edition, *flags, *(["--cap-lints=allow"] if capped else []))
        return parse(done.stderr, done.status, done.timed_out, lenient=True)

    def sizes(
        self, call: Call, text: str, edition: int, *flags: str
    ) -> set[tuple[int, int, int, int]] | None:
        """Of each instance of a closure: line, column, and its sizes as written and in 2021."""
        profiling = ("--emit=obj", "-Zprofile-closures", "-Clink-dead-code", "-Ccodegen-units=1")
        built, rows = self.compile(call, text, edition, *profiling, *flags, "-Cdebuginfo=0"), ""
        for table in self._beside(call).glob("closure_profile_*.csv"):
            rows += table.read_text(errors="replace")
            table.unlink()
        own = rf"^(\d+), (\d+), (?:{_JOINED}|{SOURCE_NAME}):(\d+):(\d+)"
        found = [[*map(int, row)] for row in re.findall(own, rows, re.M)]
        return None if built.status else {(line, at, old, new) for old, new, line, at in found}

    def _outputs(self, flags: Sequence[str]) -> dict[str, Path]:
        """Each setting of where cargo writes, with a place of ours."""
        # Deep, since build scripts find their way up from `OUT_DIR`.
        target = self._scratch / "output/of/the/build/target"
        outputs = {"build.target-dir": target, "build.build-dir": target}
        # The others only if they are set: cargo may refuse them, and build scripts inherit them.
        if lock := self._setting("resolver.lockfile-path", flags):
            outputs["resolver.lockfile-path"] = self._mirror.own(lock, self._folder)
        if self._setting("build.artifact-dir", flags):
            outputs["build.artifact-dir"] = target / "artifacts"
        return outputs

    def _setting(self, key: str, flags: Sequence[str]) -> Path | None:
        """The path that the user has set, in the environment, a file or a flag."""
        given = [f"--config={value}" for value in _values(flags, "--config")]
        asking = [self._cargo, "-Zunstable-options", "config", "get", "--show-origin", key, *given]
        variables = {"RUSTC_BOOTSTRAP": "1", "RUSTUP_AUTO_INSTALL": "0"}
        said = self._run(self._folder, variables, asking, self._timeout)
        if b"is not set" in said.stderr:
            return None
        if not (found := re.match(r"""\S+ = ["'](.*)["'] # (.*)""", os.fsdecode(said.stdout))):
            raise CargoError(f"cargo does not say what `{key}` is: {_complaint(said)}")
        value, origin = found.groups()
        return Path(Path(origin).parent.parent if origin.startswith("/") else self._folder, value)

    def _script(self, name: str, text: str) -> Path:
        path = self._scratch / name
        path.write_bytes(os.fsencode(f"#!/bin/sh\n{text}"))
        path.chmod(0o755)
        return path

    def _workspace_of(self, folder: Path) -> Path:
        said = self._cargo_says(folder, "locate-project", "--workspace", "--message-format=plain")
        if said.status != 0:
            raise CargoError(f"cargo fails: {_complaint(said)}")
        return Path(os.fsdecode(said.stdout).strip()).parent.resolve()

    def _beside(self, call: Call) -> Path:
        """The root file may be outside all that was copied."""
        return self._mirror.own(call.root, self._folder).parent

    def _rustc(self, call: Call, edition: int, *flags: str) -> Finished:
        kept, words = [], iter(call.arguments)
        for word in words:
            if (option := _OUTPUT.fullmatch(word)) and not option[2]:
                next(words)
            elif not option and Path(call.folder, word) != call.root:
                kept.append(word)
        kept += [_JOINED, f"--remap-path-prefix={_JOINED}={SOURCE_NAME}", f"--edition={edition}"]
        kept += ["--error-format=json", "--json=diagnostic-short", *flags]
        kept += ["--out-dir", str(self._scratch / "out")]
        # The file descriptors of cargo's job server are closed by now.
        variables = {k: v for k, v in call.environment.items() if "MAKEFLAGS" not in k}
        command = [self._toolchain.command, *kept]
        return self._run(
            self._beside(call), variables | {"RUSTC_BOOTSTRAP": "1"}, command, 10 * self._timeout
        )

    def _cargo_says(self, folder: Path, *arguments: str, **variables: str) -> Finished:
        # With RUSTC_BOOTSTRAP, build scripts turn on code that the user's build does not have.
        variables |= {"RUSTC": self._toolchain.command, "RUSTUP_AUTO_INSTALL": "0"}
        command = ["env", "-u", "RUSTC_BOOTSTRAP", self._cargo, *arguments, "--color=never"]
        return self._run(folder, variables, command, _CARGO_SECONDS)

    def _run(
        self, folder: Path, variables: Mapping[str, str], command: Sequence[str], timeout: float
    ) -> Finished:
        settings = [f"{name}={value}" for name, value in variables.items()]
        inside = ["sh", "-c", 'cd "$1" && shift && exec env "$@"', "sh", str(folder)]
        return self._runner.execute([*inside, *settings, *command], timeout)


def _values(words: Sequence[str], option: str) -> list[str]:
    pairs = zip(words, [*words[1:], ""], strict=False)
    own = (pair for pair in pairs if pair[0].partition("=")[0] == option)
    return [word.partition("=")[2] or following for word, following in own]


def _variable(key: str) -> str:
    """The variable that sets one of cargo's settings, and outranks any other that does."""
    return _SHORT_VARIABLES.get(key) or "CARGO_" + re.sub("[.-]", "_", key).upper()


def _once(flags: Sequence[str]) -> list[str]:
    """Cargo refuses a switch that is given twice. An option with a value after it may repeat."""
    kept: list[str] = []
    for flag, following in zip(flags, [*flags[1:], "-"], strict=False):
        if not (flag in kept and flag.startswith("-") and following.startswith("-")):
            kept.append(flag)
    return kept


def _complaint(said: Finished) -> str:
    text = said.stderr.decode(errors="replace")
    start = text.find("error")
    return "it does not finish" if said.timed_out else one_line(text[max(start, 0) :], 400)
