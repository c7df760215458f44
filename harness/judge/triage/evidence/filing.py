"""The programs and commands of a finding's issue: formatted, pared down, and run once more."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from msgspec.structs import replace

from generators.program import FOREIGN_CRATE, foreign_crate
from harness.checks.captures import dump_notes
from harness.checks.migration import LINT, with_fix
from harness.engine.crashes import symptom_of
from harness.engine.flags import odd_flags
from harness.engine.traces import BUILD_FLAGS
from harness.judge.causes.reproducers import MIGRATED_EDITION
from harness.judge.triage.evidence import tidying
from harness.judge.triage.evidence.gathering import LONGEST_OUTPUT
from harness.judge.triage.filenames import EXAMPLE, MIGRATED, TWIN
from harness.judge.triage.findings import Evidence, Filed, Finding, Step
from oracle.compiler import Compiler, Externs
from oracle.defaults import has_next_solver
from oracle.errors import Flood, UnreadableOutput
from oracle.rustfmt import formatted

_FRAMES = re.compile(r"^stack backtrace:\n(?:[ \t].*\n|note: Some details.*\n)+", re.MULTILINE)
_OPTIONAL_FLAG = re.compile(r"-[ZC]\S+|-O")


def as_stored(finding: Finding, user_flags: tuple[str, ...]) -> Filed:
    """What can be filed without a compiler."""
    evidence = finding.evidence
    flags = (*user_flags, *evidence.flags)
    own = Step("", evidence.source, evidence.edition, flags, evidence.runs, evidence.output)
    if evidence.unsound or finding.sighting.harm == "unsound":
        built = tuple(each for each in flags if not each.startswith("--emit"))
        own = replace(own, flags=built, runs=True)
    steps = [own]
    if example := evidence.example:
        flags = flags if evidence.test == "output" else user_flags
        steps = [Step(EXAMPLE, example.source, example.edition, flags, example.runs, "")]
        if example.migrated:
            later = replace(steps[0], file=MIGRATED, source=example.migrated)
            steps = [replace(steps[0], printed=example.expected), _in_2021(later)]
        steps[-1] = replace(steps[-1], printed=example.observed)
    elif _migrates(evidence):
        marked = ("--cfg", "migrated") if "#[cfg(migrated)]" in own.source else ()
        steps = [replace(own, printed=""), replace(_in_2021(own), flags=(*own.flags, *marked))]
    if evidence.twin:
        steps.append(Step(TWIN, evidence.twin, own.edition, flags, False, evidence.twin_output))
    return Filed(evidence.source, evidence.closures, tuple(steps))


def with_filed(finding: Finding, compiler: Compiler, *, thorough: bool) -> Finding:
    """If `thorough`, dead parts and flags that change nothing go too, at a few calls of rustc."""
    toolchain, evidence = compiler.toolchain, finding.evidence
    if not evidence.can.build:
        return finding  # Formatting would move its position, and there is no command to run.
    stored = as_stored(finding, toolchain.flags)
    # A hang would take its time again, and other people's programs run only in a container.
    is_foreign_run = evidence.test == "output" and toolchain.runner != "docker"
    is_odd = odd_flags(evidence.flags, toolchain.flags)
    if finding.sighting.verdict == "hangs" or is_foreign_run or is_odd:
        filed, frames = _Filer(evidence, compiler).formatted(stored), ""
    else:
        # Each step has the user's flags as its own, so that they can be left out.
        with Compiler(replace(toolchain, flags=()), compiler.timeout) as bare:
            filer = _Filer(evidence, bare if toolchain.flags else compiler)
            filed, frames = filer.run(stored, thorough=thorough)
    filed = replace(filed, has_next_solver=_has_next_solver(compiler))
    evidence = replace(evidence, filed=filed, backtrace=frames or evidence.backtrace)
    return replace(finding, evidence=evidence)


@lru_cache(maxsize=8)
def _has_next_solver(compiler: Compiler) -> bool:
    try:
        return has_next_solver(compiler)
    except (UnreadableOutput, Flood):
        return False


def _in_2021(step: Step) -> Step:
    source = step.source.replace(
        f"//@ edition: {step.edition}", f"//@ edition: {MIGRATED_EDITION}", 1
    )
    return replace(step, edition=MIGRATED_EDITION, source=source if step.file else step.source)


def _migrates(evidence: Evidence) -> bool:
    return (evidence.reproducer().fails or "").startswith("migrated")


class _Filer:
    def __init__(self, evidence: Evidence, compiler: Compiler) -> None:
        self._evidence, self._compiler = evidence, compiler

    def run(self, stored: Filed, *, thorough: bool) -> tuple[Filed, str]:
        """With what each step prints now. A backtrace is taken out of that, and comes second."""
        try:
            filed = replace(stored, steps=self._with_fix(stored.steps))
            filed = self._pared(filed) if thorough else self.formatted(filed)
            said = [self._printed(each) for each in filed.steps]
        except (UnreadableOutput, Flood):
            # That is the finding itself, and the stored output says so.
            return self.formatted(stored), ""
        steps = tuple(
            replace(step, printed=_FRAMES.sub("", text)[:LONGEST_OUTPUT])
            for step, text in zip(filed.steps, said, strict=True)
        )
        frames = "".join(each for text in said for each in _FRAMES.findall(text))
        return replace(filed, steps=steps), frames.strip()

    def formatted(self, filed: Filed, edit: Callable[[str], str] = str) -> Filed:
        """All of its programs, or none."""
        editions = {each.source: each.edition for each in reversed(filed.steps)}
        texts = {
            source: formatted(
                tidying.with_second_crate_kept(edit(source)), edition, self._compiler.toolchain
            )
            for source, edition in ({filed.source: self._evidence.edition} | editions).items()
        }
        # Only what a step builds is tried again, so nothing else may be edited.
        if edit is not str and filed.source not in editions:
            texts[filed.source] = self.formatted(replace(filed, steps=())).source
        new = {source: text for source, text in texts.items() if text}
        closures = tidying.moved(filed.closures, filed.source, new.get(filed.source, ""))
        if len(new) < len(texts) or closures is None:
            return filed
        steps = tuple(replace(each, source=new[each.source]) for each in filed.steps)
        return Filed(new[filed.source], closures, steps, is_formatted=True)

    def _with_fix(self, steps: tuple[Step, ...]) -> tuple[Step, ...]:
        """A reproducer has only its old form."""
        if len(steps) != 2 or steps[1].file or "--cfg" in steps[1].flags:
            return steps
        first, second = steps
        built = self._compiler.compile(first.source, first.edition, ["--emit=metadata"])
        fixed = with_fix(first.source, built.diagnostics)
        if fixed == first.source:
            return steps
        return first, _in_2021(replace(first, file=MIGRATED, source=fixed, printed=second.printed))

    def _pared(self, filed: Filed) -> Filed:
        if filed.steps[0].file == EXAMPLE and self._evidence.test != "output":
            # It was tried with these.
            filed = _with_flags(filed, lambda flags: (*flags, *BUILD_FLAGS))
        wanted = self._outcomes(filed.steps)
        edits = (lambda text: tidying.without_noise(tidying.without_dead_parts(text)), str)
        tidied = (self.formatted(filed, each) for each in edits)
        filed = next((each for each in tidied if self._outcomes(each.steps) == wanted), filed)
        optional = [*filter(_OPTIONAL_FLAG.fullmatch, filed.steps[0].flags)]
        for dropped in [optional, *[[each] for each in optional if len(optional) > 1]]:
            fewer = _with_flags(filed, lambda flags: [f for f in flags if f not in dropped])  # noqa: B023
            if fewer != filed and self._outcomes(fewer.steps) == wanted:
                filed = fewer
        return filed

    def _outcomes(self, steps: Sequence[Step]) -> list[object]:
        """All that the compiler and the program do, less what moves with the text."""
        outcomes: list[object] = []
        # What freed memory holds is chance, and the bug is that the program is built at all.
        is_chance = self._evidence.reproducer().fails == "accepted"
        for step in steps:
            (flags, externs), ran = self._linking(step), None
            if step.runs and not is_chance:
                built, ran = self._compiler.run(step.source, step.edition, flags, externs=externs)
            else:
                built = self._compiler.compile(step.source, step.edition, flags, externs=externs)
            said = sorted(
                each.code or re.sub(r"\d+", "", each.message)
                for each in built.diagnostics
                if not built.crash and (each.level == "error" or each.code == LINT)
            )
            ended = ran and (ran.stdout, ran.status == 0)
            crash = built.crash and symptom_of(built.crash)
            outcomes.append((crash, said, sorted(map(dump_notes, built.dumps)), ended))
        return outcomes

    def _printed(self, step: Step) -> str:
        return self._compiler.printed(
            step.source, step.edition, *self._linking(step), run=step.runs
        )

    def _linking(self, step: Step) -> tuple[tuple[str, ...], Externs]:
        if self._evidence.foreign and step.file not in (EXAMPLE, MIGRATED):
            return (*step.flags, "--cfg", "foreign"), {FOREIGN_CRATE: foreign_crate()}
        return step.flags, {}


def _with_flags(filed: Filed, change: Callable[[tuple[str, ...]], Sequence[str]]) -> Filed:
    return replace(filed, steps=tuple(replace(e, flags=(*change(e.flags),)) for e in filed.steps))
