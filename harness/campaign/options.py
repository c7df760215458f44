"""`fuzz`'s options, as flags or a config file give them, and the plan that they come to."""

from __future__ import annotations

import math
import os
import re
import secrets
from collections.abc import Sequence

import msgspec

from generators.generations import (
    EDITION_2024_SINCE,
    EDITIONS,
    GENERATIONS,
    MIXED,
    NEWEST,
    PROFILES,
    SOUNDNESS,
    level_of,
)
from generators.seeds import BadSeed, Seed, parse_seed
from harness.campaign.plan import ENGINES, Plan
from harness.checks.analyzer.cases import ANALYZER_CHECKS
from harness.checks.registry import CHECKS, every_check
from harness.errors import BadInput, choose
from oracle.toolchain import ANALYZER, Toolchain

_DEFAULT_TIME = "60s"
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


class Options(msgspec.Struct, frozen=True):
    """None means that the option was not given."""

    seed: str | None = None
    count: int | None = None
    time: str | None = None
    jobs: int | None = None
    edition: list[str] | None = None
    profile: str | None = None
    checks: list[str] | None = None
    toolchain: list[str] | None = None
    timeout: float | None = None
    out: str | None = None
    known: list[str] | None = None
    shard: str | None = None
    resume: bool | None = None
    scheduler: str | None = None
    rustc_flag: list[str] | None = None
    baseline: str | None = None
    baseline_flag: list[str] | None = None
    previous: str | None = None
    previous_toolchain: str | None = None
    bisect_releases: list[str] | None = None
    corpus: str | None = None
    run: bool | None = None
    engine: str | None = None
    database: str | None = None
    shrink_time: str | None = None
    like: list[str] | None = None
    stable: str | None = None


def overridden(base: Options, winner: Options) -> Options:
    """`count` and `time` are two answers to one question, so either overrides both."""
    given = msgspec.structs.asdict(winner)
    if winner.count is not None or winner.time is not None:
        base = msgspec.structs.replace(base, count=None, time=None)
    return msgspec.structs.replace(base, **{k: v for k, v in given.items() if v not in (None, [])})


def with_patch_defaults(options: Options) -> Options:
    """A contributor cannot know which profile would see a mistake, so all are on.

    A seed keeps its own profile.
    """
    if options.baseline is None or options.corpus is not None:
        return options
    specs = (options.baseline, *(options.toolchain or ()))
    is_mixed = options.seed is None and not any(each.startswith(ANALYZER) for each in specs)
    defaults = Options(profile=MIXED if is_mixed else None)
    if options.count is None and options.time is None:
        defaults = msgspec.structs.replace(defaults, time=_PATCH_TIME, shrink_time=_PATCH_SHRINKING)
    return overridden(defaults, options)


def check_values(options: Options) -> None:
    """All that can be refused without a compiler."""
    if options.count is not None and options.time is not None:
        raise BadInput("--count and --time both say when to stop; give one of them")
    if options.count is not None and not 1 <= options.count < 2**62:
        raise BadInput(f"--count {options.count} is out of range; give 1 or more")
    if options.seed is not None and read_seed(options.seed).answers:
        raise BadInput("that seed is one case that Hypothesis made; give it to `harness reproduce`")
    if options.time is not None:
        parse_duration(options.time)
    shrink_seconds(options.shrink_time)
    if options.profile is not None:
        choose("profile", options.profile, PROFILES)
    if options.engine is not None:
        choose("engine", options.engine, ENGINES)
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
    for edition in options.edition or ():
        parse_edition(edition)
    seeded = read_seed(options.seed).profile if options.seed else "default"
    parse_checks(options.checks, options.profile or seeded)
    parse_shard(options.shard)
    timeout_of(options.timeout)
    jobs_of(options.jobs)


def parse_checks(texts: Sequence[str] | None, profile: str = "default") -> tuple[str, ...]:
    if not texts:
        return every_check(profile)
    names = [name.strip() for text in texts for name in text.split(",")]
    if profile == SOUNDNESS:
        for name in names:
            choose("check of this profile", name, [SOUNDNESS, "all"])
        return (SOUNDNESS,)
    # No other check applies to the soundness cases of `mixed`.
    always = (SOUNDNESS,) * (profile == MIXED)
    chosen = {choose("check", name, [*CHECKS, *always, "all"]) for name in names}
    return (*[name for name in CHECKS if name in chosen or "all" in chosen], *always)


def parse_edition(text: str) -> int:
    return int(choose("edition", text.strip(), map(str, sorted(EDITIONS))))


def read_seed(text: str, profile: str | None = None) -> Seed:
    try:
        return parse_seed(text, profile)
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


def level_for(toolchains: Sequence[Toolchain], generation: int = NEWEST.number) -> int | None:
    """The level that the oldest compiler can take, or None if it lacks nothing."""
    return level_of(min(each.release[1] for each in toolchains), GENERATIONS[generation])


def fitted(text: str, toolchain: Toolchain) -> Seed:
    """A bare number means what it would to `fuzz` with this compiler; a full seed, what it says."""
    seed = read_seed(text)
    bare = text.strip().isdigit()
    return (
        msgspec.structs.replace(seed, level=level_for([toolchain], seed.generation))
        if bare
        else seed
    )


def make_plan(options: Options, toolchains: Sequence[Toolchain]) -> Plan:
    check_values(options)
    shard = parse_shard(options.shard)
    if options.seed is None and shard[1] > 1:
        raise BadInput("--shard needs --seed, the same for every shard")
    profile = options.profile and choose("profile", options.profile, PROFILES)
    if options.seed is None:
        first = Seed(secrets.randbelow(10**12), profile or "default")
    else:
        first = read_seed(options.seed, profile)
    level = min(filter(None, (first.level, level_for(toolchains, first.generation))), default=None)
    editions = sorted(
        {*map(parse_edition, options.edition or ())} or {*filter(None, [first.edition])}
    )
    if level is not None and level < EDITION_2024_SINCE and 2024 in editions:
        editions.remove(2024)
        if not editions:
            raise BadInput(
                "edition 2024 needs Rust 1.85; give a newer --toolchain or another --edition"
            )
    checks = parse_checks(options.checks, first.profile)
    if any(each.oracle == "rust-analyzer" for each in toolchains):
        checks = for_analyzer(checks, options, first.profile)
    count = options.count
    seconds = None if count else parse_duration(options.time or _DEFAULT_TIME)
    size = _batch_size(count and count // shard[1], seconds, checks, jobs_of(options.jobs))
    if any(each.oracle == "rust-analyzer" for each in toolchains):
        size = min(size, _LARGEST_ANALYZER_BATCH)
    if options.baseline is not None and len(checks) > _FEW_CHECKS:
        size = min(size, _LARGEST_PATCH_BATCH)
    return Plan(
        first.number,
        count,
        seconds,
        first.profile,
        tuple(editions),
        checks,
        timeout_of(options.timeout),
        shard,
        level,
        size,
        first.generation,
        first.without,
        engine=options.engine or ENGINES[0],
    )


def for_analyzer(checks: tuple[str, ...], options: Options, profile: str) -> tuple[str, ...]:
    """`all` is all that it can answer. To name another check is an error."""
    if options.corpus is not None or profile in (SOUNDNESS, MIXED):
        what = "--corpus" if options.corpus is not None else f"the profile {profile}"
        raise BadInput(f"rust-analyzer builds no programs, so it cannot take {what}")
    named = [name.strip() for text in options.checks or () for name in text.split(",")]
    for name in named:
        choose("check for rust-analyzer", name, [*ANALYZER_CHECKS, "all"])
    return tuple(each for each in checks if each in ANALYZER_CHECKS)


def _batch_size(cases: int | None, seconds: float | None, checks: Sequence[str], jobs: int) -> int:
    """Large batches are cheaper, but a short run has to end on time and show progress."""
    builds = bool({"runtime", "migration", SOUNDNESS} & set(checks))
    if cases is None:
        largest = 400 if builds else 1000
        return max(25, min(largest, int(largest * (seconds or 0) / _LONG_RUN_SECONDS)))
    # With those checks a batch takes about a hundred calls of rustc, however small it is.
    largest = 750 if builds else min(1000, max(250, cases // (2 * jobs)))
    # Every worker gets the same number of batches.
    rounds = max(1, math.ceil(cases / (largest * jobs)))
    return max(25, math.ceil(cases / (rounds * jobs)))
