"""The values of options, and the plan that they come to."""

from __future__ import annotations

import math
import os
import re
import secrets
from collections.abc import Sequence

from msgspec.structs import replace

from generators.profiles import (
    COMPOSED,
    EDITION_2024_SINCE,
    EDITIONS,
    MIXED,
    PROFILES,
    level_of,
)
from generators.seeds import GENERATION, BadSeed, Seed, parse_seed
from harness.campaign.plan import ENGINES, Plan
from harness.checks.analyzer.cases import ANALYZER_CHECKS
from harness.checks.registry import CHECKS, composed_checks, every_check
from harness.errors import BadInput, choose
from harness.options import Options, overridden
from harness.sources.stored import program_for
from oracle.toolchain import Toolchain, abilities_of

_DEFAULT_SECONDS = 60.0
DEFAULT_TIMEOUT = 60.0
_LONGEST_TIMEOUT = 86_400
_LONG_RUN_SECONDS = 120
# With the start, the last batches and the report, these come to five minutes.
_PATCH_TIME, _PATCH_SHRINKING = "235s", "40s"
_LARGEST_PATCH_BATCH, _LARGEST_ANALYZER_BATCH = 185, 100
_FEW_CHECKS = 2
_MOST_JOBS = 1024
_ADDRESS = re.compile(r"([a-z]+://)?[^\s/]+:\d{1,5}", re.ASCII)
_UNITS = {"s": 1, "m": 60, "h": 3600}


def with_patch_defaults(options: Options) -> Options:
    """A contributor cannot know which profile would see a mistake, so all are on.

    A seed keeps its own profile.
    """
    if options.baseline is None or options.corpus is not None:
        return options
    specs = (options.baseline, *(options.toolchain or ()))
    is_mixed = options.seed is None and all(abilities_of(spec).build for spec in specs)
    defaults = Options(profile=MIXED if is_mixed else None)
    if options.count is None and options.time is None:
        defaults = replace(defaults, time=_PATCH_TIME, shrink_time=_PATCH_SHRINKING)
    return overridden(defaults, options)


def check_values(options: Options) -> None:
    """All that can be refused without a compiler."""
    if options.count is not None and options.time is not None:
        raise BadInput("--count and --time both say when to stop; give one of them")
    if options.scheduler is not None and not _ADDRESS.fullmatch(options.scheduler):
        raise BadInput(
            f"--scheduler {options.scheduler!r} is not an address; write it like tcp://HOST:8786"
        )
    if options.baseline is not None and len(options.toolchain or ()) > 1:
        raise BadInput("--baseline is held against one compiler; give --toolchain once")
    if options.baseline is not None and options.previous is not None:
        raise BadInput("--baseline and --previous both say what to compare with; give one of them")
    if options.corpus is not None:
        for flag in ("profile", "checks", "engine"):
            if getattr(options, flag):
                raise BadInput(f"--{flag} is for generated cases; leave it out with --corpus")
        if len(options.edition or ()) > 1:
            raise BadInput("a corpus has one edition for files that name none; give --edition once")
    shrink_seconds(options.shrink_time)
    jobs_of(options.jobs)
    _plan_as_asked(options)


def parse_checks(texts: Sequence[str] | None, profile: str = "default") -> tuple[str, ...]:
    if not texts:
        return every_check(profile)
    names = [name.strip() for text in texts for name in text.split(",")]
    if profile in COMPOSED:
        for name in names:
            choose("check of this profile", name, [profile, "all"])
        return (profile,)
    always = composed_checks(profile)
    chosen = {choose("check", name, [*CHECKS, *always, "all"]) for name in names}
    return (*[name for name in CHECKS if name in chosen or "all" in chosen], *always)


def parse_edition(text: str) -> int:
    return int(choose("edition", text.strip(), map(str, sorted(EDITIONS))))


def read_seed(text: str, profile: str | None = None) -> Seed:
    try:
        seed = parse_seed(text, profile)
        if seed.stored:
            program_for(seed)  # So that a bad copy is refused here, and not in a worker.
        return seed
    except BadSeed as error:
        raise BadInput(str(error)) from None


def parse_duration(text: str, flag: str = "--time") -> float:
    """`90`, `90s`, `10m` or `1h30m`, in seconds."""
    compact = text.replace(" ", "").lower()
    parts = re.findall(r"(\d+(?:\.\d+)?)([smh]|$)", compact, re.ASCII)
    seconds = sum(float(number) * _UNITS[unit or "s"] for number, unit in parts)
    if "".join(map("".join, parts)) != compact or not 0 < seconds < math.inf:
        raise BadInput(f"{flag} {text!r} is not a duration; write it like 90s, 10m or 1h30m")
    return seconds


def shrink_seconds(text: str | None) -> float | None:
    if text is None:
        return None
    return 0 if re.fullmatch(r"\s*0+\s*[smh]?\s*", text) else parse_duration(text, "--shrink-time")


def parse_shard(text: str | None) -> tuple[int, int]:
    found = re.fullmatch(r"(\d{1,6})/(\d{1,6})", (text or "1/1").strip(), re.ASCII)
    if not found or not 1 <= int(found[1]) <= int(found[2]):
        raise BadInput(f"--shard {text!r} is not I/N with I from 1 to N; write it like 2/4")
    return int(found[1]), int(found[2])


def timeout_of(given: float | None) -> float:
    if given is not None and not 0 < given <= _LONGEST_TIMEOUT:
        raise BadInput(
            f"--timeout {given:g} is out of range; give up to {_LONGEST_TIMEOUT} seconds"
        )
    return given or DEFAULT_TIMEOUT


def jobs_of(given: int | None) -> int:
    if given is not None and not 1 <= given <= _MOST_JOBS:
        raise BadInput(f"--jobs {given} is out of range; give 1 to {_MOST_JOBS}")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return given or cores or 1


def level_for(toolchains: Sequence[Toolchain]) -> int | None:
    """The level that the oldest compiler can take, or None if it lacks nothing."""
    return level_of(min(each.release[1] for each in toolchains))


def fitted(text: str, toolchain: Toolchain) -> Seed:
    """A bare number means what it would to `fuzz` with this compiler; a full seed, what it says."""
    seed = read_seed(text)
    bare = text.strip().isdigit()
    return replace(seed, level=level_for([toolchain])) if bare else seed


def _plan_as_asked(options: Options) -> Plan:
    """Before it is fitted to the compilers and cut into batches."""
    if options.count is not None and not 1 <= options.count < 2**62:
        raise BadInput(f"--count {options.count} is out of range; give 1 or more")
    profile = None if options.profile is None else choose("profile", options.profile, PROFILES)
    if options.seed is None:
        first = Seed(secrets.randbelow(10**12), profile or "default")
    else:
        first = read_seed(options.seed, profile)
    if first.answers:
        raise BadInput("that seed is one case that Hypothesis made; give it to `harness reproduce`")
    if first.stored:
        if options.count not in (None, 1) or options.like or options.engine not in (None, "seeds"):
            raise BadInput(
                "that seed is one stored program; leave out --count, --like and --engine"
            )
        options = replace(options, count=1)
    editions = {*map(parse_edition, options.edition or ())} or {*filter(None, [first.edition])}
    seconds = _DEFAULT_SECONDS if options.time is None else parse_duration(options.time)
    return Plan(
        seed=first.number,
        count=options.count,
        seconds=None if options.count else seconds,
        profile=first.profile,
        editions=tuple(sorted(editions)),
        checks=parse_checks(options.checks, first.profile),
        timeout=timeout_of(options.timeout),
        shard=parse_shard(options.shard),
        level=first.level,
        batch_size=0,
        generation=GENERATION,
        stored=first.stored,
        without=first.without,
        engine=ENGINES[0] if options.engine is None else choose("engine", options.engine, ENGINES),
    )


def make_plan(options: Options, toolchains: Sequence[Toolchain]) -> Plan:
    check_values(options)
    plan = _plan_as_asked(options)
    if options.seed is None and plan.shard[1] > 1:
        raise BadInput("--shard needs --seed, the same for every shard")
    level = min(filter(None, (plan.level, level_for(toolchains))), default=None)
    editions, checks = plan.editions, plan.checks
    if level is not None and level < EDITION_2024_SINCE and 2024 in editions:
        editions = tuple(year for year in editions if year != 2024)
        if not editions:
            raise BadInput(
                "edition 2024 needs Rust 1.85; give a newer --toolchain or another --edition"
            )
    if not all(each.can.build for each in toolchains):
        checks = for_analyzer(checks, options, plan.profile)
    cases = plan.count and plan.count // plan.shard[1]
    size = _batch_size(cases, plan.seconds, checks, jobs_of(options.jobs))
    if not all(each.can.build for each in toolchains):
        size = min(size, _LARGEST_ANALYZER_BATCH)
    if options.baseline is not None and len(checks) > _FEW_CHECKS:
        size = min(size, _LARGEST_PATCH_BATCH)
    return replace(plan, level=level, editions=editions, checks=checks, batch_size=size)


def for_analyzer(checks: tuple[str, ...], options: Options, profile: str) -> tuple[str, ...]:
    """`all` is all that it can answer. To name another check is an error."""
    if options.corpus is not None or profile in (*COMPOSED, MIXED):
        what = "--corpus" if options.corpus is not None else f"the profile {profile}"
        raise BadInput(f"rust-analyzer builds no programs, so it cannot take {what}")
    named = [name.strip() for text in options.checks or () for name in text.split(",")]
    for name in named:
        choose("check for rust-analyzer", name, [*ANALYZER_CHECKS, "all"])
    return tuple(each for each in checks if each in ANALYZER_CHECKS)


def _batch_size(cases: int | None, seconds: float | None, checks: Sequence[str], jobs: int) -> int:
    """Large batches are cheaper, but a short run has to end on time and show progress."""
    builds = bool({"runtime", "migration", *COMPOSED} & set(checks))
    if cases is None:
        largest = 400 if builds else 1000
        return max(25, min(largest, int(largest * (seconds or 0) / _LONG_RUN_SECONDS)))
    # With those checks a batch takes about a hundred calls of rustc, however small it is.
    largest = 750 if builds else min(1000, max(250, cases // (2 * jobs)))
    # Every worker gets the same number of batches.
    rounds = max(1, math.ceil(cases / (largest * jobs)))
    return max(25, math.ceil(cases / (rounds * jobs)))
