"""Tries a finding's files and commands on a compiler, as their reader would."""

import contextlib
import os
import re
import shlex
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

from msgspec.structs import replace

from generators.seeds import parse_seed
from harness.campaign.plan import Plan
from harness.campaign.reviewing.merging import load_run
from harness.campaign.storage.locating import stored_finding
from harness.campaign.storage.store import Run
from harness.judge.pipeline import Setup, open_pipeline
from harness.judge.triage.evidence.examples import example_of
from harness.judge.triage.evidence.filing import with_filed
from harness.judge.triage.evidence.gathering import evidence_of
from harness.judge.triage.findings import Counts, Finding, Shrinking, sighting_of
from harness.judge.triage.retrying import retry
from harness.sources.generated import Trial
from oracle.compiler import Compiler
from oracle.toolchain import find_toolchain
from reports.commands import rustc_command
from reports.publish import publish
from tests.reports import compiletest
from tests.support import harness, summary


def findings_in(out: Path) -> list[Finding]:
    return load_run(out, print).findings


def published(
    out: Path, seed: str, check: str, *rustcs: object, timeout: float = 60, flags: tuple = ()
) -> Finding:
    """The reports of one seed's failure on the first compiler, without the wait for shrinking."""
    toolchains = tuple(replace(find_toolchain(str(each)), flags=flags) for each in rustcs)
    checks = tuple(dict.fromkeys(["ice"] * (check == "borrowck") + [check]))
    with contextlib.closing(open_pipeline(Setup(toolchains, timeout))) as pipeline:
        trial, tested = Trial(parse_seed(seed).case()), pipeline.compilers[0]
        [[result, *_]] = pipeline.asking(alone=True).check([trial], checks)
        [failure] = result.failures
        evidence = replace(evidence_of(failure, tested), example=example_of(failure, tested))
        sighting = replace(sighting_of(seed, failure, tested.book, trial), batch=None)
    finding = Finding(
        "planted", sighting.symptom, sighting, evidence, Counts([toolchains[0].spec], 1),
        Shrinking(done=True),
    )  # fmt: skip
    with Compiler(toolchains[0], timeout) as compiler:
        finding = with_filed(finding, compiler, thorough=True)
    plan = Plan(1, 1, None, "default", (), checks, timeout, (1, 1), None, 1)
    run = Run(plan, toolchains, "1.0", "2026-01-01", findings=[finding])
    publish(run, out)
    return finding


def saved_from_issue(issue: Path, folder: Path) -> list[str]:
    """Saves each program under the name that the issue gives it, and returns the commands."""
    text = issue.read_text("utf-8")
    for name, source in re.findall(r"^`(\S+\.rs)`.*:\n\n```rust\n((?s:.*?))```", text, re.M):
        (folder / name).write_text(source, "utf-8")
    [lines] = re.findall(r"```sh\n(.*?)```", text, re.S)
    return lines.splitlines()


class Files:
    """A copy of a finding's folder that has lost its run bits, as an artifact does."""

    def __init__(self, finding: Finding, out: Path) -> None:
        self.finding = finding
        self._original = out / "findings" / finding.id
        self._stored = stored_finding(str(self._original))
        self._seconds = self._stored.timeout if finding.sighting.kind == "hang" else 60

    def _copy(self) -> Path:
        folder = Path(tempfile.mkdtemp(dir=self._original.parent.parent), "a finding")
        return shutil.copytree(self._original, folder, copy_function=shutil.copyfile)

    def bisect(self, rustc: object) -> int:
        command = ["sh", self._copy() / "bisect.sh"]
        environment = {**os.environ, "RUSTC": str(rustc)}
        return subprocess.run(command, env=environment, capture_output=True).returncode

    def retried(self, rustc: object) -> int:
        """What harness makes of the stored program, as the status that `bisect.sh` would give."""
        stored = self._stored
        toolchain = replace(find_toolchain(str(rustc)), flags=stored.toolchain.flags)
        with Compiler(toolchain, stored.timeout) as compiler:
            return ("absent", "present", "unsure").index(retry(stored.finding, compiler).showing)

    def example_prints(self, rustc: object) -> list[str]:
        """What each of the issue's commands prints, or rustc's errors."""
        (folder, lines), said = self._as_the_issue_says(rustc), []
        for line in lines:
            done = subprocess.run(line, shell=True, cwd=folder, capture_output=True, text=True)
            errors = re.findall(r"^error(?!: aborting).*", done.stderr, re.M)
            dies = "(the program dies)" * (done.returncode != 0)
            nothing = dies if self.finding.evidence.example.runs else "(no error)"
            said.append("\n".join(dict.fromkeys(errors)) or done.stdout.strip() or nothing)
        return said

    def ui_complaints(self, rustc: object) -> list[str]:
        return compiletest.complaints(self._copy(), str(rustc), self._seconds)

    def untidy(self) -> list[str]:
        return compiletest.untidy(self._original)

    def reproduces(self, instead: object = None) -> bool:
        """Whether the `harness` command fails in this way, with its first compiler or another."""
        listed = summary(self._original.parent.parent)["findings"]
        [line] = [each["reproduce"] for each in listed if each["id"] == self.finding.id]
        words = [*shlex.split(line)[1:], "--no-shrink"]
        if instead:
            words[words.index("--toolchain") + 1] = str(instead)
        done = harness(*words)
        assert done.returncode in (0, 1), done.stderr
        if self.finding.known:
            return f"Known as {self.finding.id}:" in done.stdout
        return done.returncode == 1 and self.finding.title.partition(" [")[0] in done.stdout

    def issue_fails(self, rustc: object) -> bool:
        """Whether the last of the issue's commands fails, and only that."""
        folder, lines = self._as_the_issue_says(rustc)
        *first, last = (self._shell(line, folder)[0] for line in lines)
        return not any(first) and last != 0

    def _as_the_issue_says(self, rustc: object) -> tuple[Path, list[str]]:
        folder = Path(tempfile.mkdtemp(dir=self._original.parent.parent))
        own = shlex.join(self._stored.toolchain.shell_words)
        lines = saved_from_issue(self._original / "issue.md", folder)
        return folder, [line.replace(own, shlex.quote(str(rustc))) for line in lines]

    def command_shows(self, rustc: object) -> bool:
        evidence = self.finding.evidence
        evidence = replace(evidence, closures=(evidence.filed or evidence).closures)
        toolchain = replace(self._stored.toolchain, spec=str(rustc), command=str(rustc))
        line = rustc_command(self.finding, toolchain)
        status, said = self._shell(line, self._copy())
        match evidence.test:
            case "hang":
                return status is None
            case "crash":
                return status not in (0, 1) and evidence.telltale in said
            case "accepted":
                return status == 0
            case "rejected" | "migrated rejected":
                return status == 1 and evidence.telltale in said
            case "run" | "migrated run":
                return status not in (0, 1)
        [closure] = [each for each in evidence.closures if each.observed is not None]
        blocks = re.split(r"^(?=error|warning)", said, flags=re.MULTILINE)
        at = f".rs:{closure.line}:{closure.column}\n"
        own = "".join(each for each in blocks if "".join(each.splitlines(True)[:2]).endswith(at))
        if evidence.test == "lint":
            heads = " ".join(re.findall(r"^(?:warning: changes|help: add a dummy).*", own, re.M))
            if evidence.only_order:
                names = [fact.strip("`") for fact in closure.observed if "`" in fact]
                return f"let _ = (&{', &'.join(names)})" in own
            return set(re.findall(r"drop order|traits|`\w+`", heads)) == set(closure.observed)
        note = "Capturing" if evidence.test == "uses" else "Min Capture"
        got, wrong = (
            re.findall(rf"^(?:note: )?{note} (.* -> ...)", text, re.MULTILINE)
            for text in (re.sub(",OpaqueCast|OpaqueCast,?", "", own), "\n".join(closure.observed))
        )
        return bool(own) and (set(got) == set(wrong) if note == "Capturing" else got == wrong)

    def _shell(self, line: str, folder: Path) -> tuple[int | None, str]:
        with subprocess.Popen(
            line, shell=True, cwd=folder, env={**os.environ, "RUSTC_ICE": "0"}, encoding="utf-8",
            stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, start_new_session=True,
        ) as process:  # fmt: skip
            try:
                said = process.communicate(timeout=self._seconds)[1]
            except subprocess.TimeoutExpired:
                os.killpg(process.pid, signal.SIGKILL)
                return None, ""
        return process.returncode, said
