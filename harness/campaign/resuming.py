"""Whether a stored run can go on here, with these options."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from msgspec.structs import asdict, replace

from generators.profiles import SOUNDNESS
from generators.seeds import GENERATION, way_back_to
from harness import __version__
from harness.campaign.aiming.reading import digest_of
from harness.campaign.options import make_plan
from harness.campaign.plan import Plan
from harness.campaign.storage.store import Run
from harness.checks.migration import MigrationLint
from harness.errors import BadInput
from harness.judge.causes.entries import Entry, with_own, within_reach
from harness.judge.known_files import read_entries, shipped
from harness.options import Options, overridden
from oracle.toolchain import Toolchain, find_toolchain


def all_known(run: Run) -> list[Entry]:
    plan = run.plan
    lint = bool(plan.corpus or run.baseline or MigrationLint.name in plan.checks)
    gates = None if plan.corpus or plan.profile == "unstable" else ()
    near = within_reach(shipped(), gates, lint, soundness=SOUNDNESS in plan.checks)
    return [*with_own(near, run.known)]


def require_its_cases(run: Run) -> None:
    """Only the generation that made a run can make its cases again from their seeds."""
    if (generation := run.plan.generation) < GENERATION and not run.plan.corpus:
        raise BadInput(f"the run has seeds of generation {generation}, {way_back_to(generation)}")


def resumed(run: Run, options: Options) -> Run:
    require_its_cases(run)
    if run.harness != __version__:
        raise BadInput(
            f"the run was started by harness {run.harness}, and this is {__version__}; "
            "install that version, or start a run in another --out"
        )
    toolchains = same_toolchains(run, options.toolchain)
    flags = run.toolchains[0].flags
    if options.rustc_flag and tuple(options.rustc_flag) != flags:
        raise _differs(" ".join(f"--rustc-flag={flag}" for flag in flags) or "no --rustc-flag")
    baseline = same_baseline(run, options.baseline)
    if options.baseline_flag and (not baseline or tuple(options.baseline_flag) != baseline.flags):
        raise _differs("other --baseline-flag options")
    _check_same_plan(run, options, (*toolchains, *filter(None, [baseline])))
    if (options.corpus and not run.corpus) or (options.run and not run.plan.runs):
        raise _differs("no --run" if run.corpus else "no --corpus")
    if options.corpus:
        run = replace(run, corpus=str(Path(options.corpus).absolute()))
    if options.like:
        _check_same_tests(run.plan, options.like)
    if options.previous and not run.previous:
        raise _differs("no --previous")
    if options.known and read_entries(options.known) != run.known:
        raise _differs("other --known findings")
    return replace(run, toolchains=toolchains, baseline=baseline, findings=[], gone=[], ending="")


def same_toolchains(run: Run, specs: Sequence[str] | None = None) -> tuple[Toolchain, ...]:
    """The run's compilers as they are found now, which must be in the same versions."""
    started_with = " ".join(f"--toolchain {each.spec}" for each in run.toolchains)
    if specs and len(specs) != len(run.toolchains):
        raise _differs(started_with)
    given: Sequence[str | None] = specs or [None] * len(run.toolchains)
    return tuple(
        _same_toolchain(old, spec, started_with)
        for old, spec in zip(run.toolchains, given, strict=True)
    )


def same_baseline(run: Run, spec: str | None = None) -> Toolchain | None:
    if run.baseline is None and spec is not None:
        raise _differs("no --baseline")
    return run.baseline and _same_toolchain(run.baseline, spec, f"--baseline {run.baseline.spec}")


def _same_toolchain(old: Toolchain, spec: str | None, started_with: str) -> Toolchain:
    # A relative path would mean something else in another folder.
    is_path = old.runner == "local" and os.sep in old.spec
    new = find_toolchain(spec or (old.absolute_spec if is_path else old.spec))
    if new.spec != old.spec and new.command != old.command:
        raise _differs(started_with)
    if new.version != old.version:
        raise BadInput(
            f"the run was started with {old.version}, but {old.spec} is now {new.version}; "
            "restore that compiler, or start a run in another --out"
        )
    return replace(new, spec=old.spec, flags=old.flags)


def _check_same_plan(run: Run, options: Options, compilers: Sequence[Toolchain]) -> None:
    """An option may be spelled in another way, as long as it comes to the same cases."""

    def plan_for(asked: Options) -> Plan:
        plan = make_plan(asked, compilers)
        return replace(plan, batch_size=0, without=plan.without | run.plan.without)

    stored = replace(run.options, seed=run.options.seed or run.plan.first_seed)
    wanted = plan_for(stored)
    if plan_for(overridden(stored, options)) == wanted:
        return
    for name, given in asdict(options).items():
        if plan_for(overridden(stored, Options(**{name: given}))) != wanted:
            was = getattr(stored, name)
            shown = ",".join(was) if isinstance(was, list) else was
            raise _differs(f"--{name} {shown}" if shown else f"no --{name}")
    raise _differs("other options")


def _check_same_tests(plan: Plan, paths: Sequence[str]) -> None:
    digests = [*dict.fromkeys(digest_of(Path(each)) for each in paths)]
    if digests != [each.digest for each in plan.like]:
        words = " ".join(f"--like {each.path}" for each in plan.like)
        raise _differs(f"{words}, with the text that it had then" if words else "no --like")


def _differs(started_with: str) -> BadInput:
    return BadInput(
        f"the run was started with {started_with}; "
        "resume with only --resume and --out, or start a run in another --out"
    )
