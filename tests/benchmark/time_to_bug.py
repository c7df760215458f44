"""`make bench-bugs`: the median time until fuzzing shows each known finding, for each engine.

python -m tests.benchmark.time_to_bug DIR [RUSTC...]

It fuzzes with the nightly and with the old compilers that it is given, each run in a folder of DIR.
A run that has finished there is not repeated.
"""

import math
import secrets
import statistics
import sys
from bisect import bisect_right
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from generators.seeds import Seed
from harness.campaign.plan import ENGINES
from harness.campaign.storage.store import Store
from harness.judge.known_files import load_known
from oracle.toolchain import find_toolchain
from tests.benchmark.running import fuzz_without_shrinking

CORES, TARGET = 2, 60
COMPILING = "captures,uses,ice"


class Setting(NamedTuple):
    compiler: str
    checks: str = COMPILING
    profile: str = "default"
    flags: tuple[str, ...] = ()
    seconds: int = 60

    def __str__(self):
        profile = [f"`{self.profile}`"] * (self.profile != "default")
        checks = [f"`{self.checks}`"] * (self.checks != COMPILING)
        return ", ".join([self.compiler, *profile, *checks, *["new defaults"] * bool(self.flags)])


SETTINGS = (
    Setting("nightly"),
    Setting("nightly", "migration"),
    Setting("nightly", "borrowck"),
    Setting("nightly", flags=("-Znext-solver=globally", "-Zpolonius=next")),
    Setting("nightly", profile="unstable", seconds=120),
    Setting("nightly", "runtime", "unstable"),
    Setting("1.85"),
    Setting("1.80", "ice,escape,migration"),
    Setting("1.71"),
    Setting("1.63"),
    Setting("nightly", "lifetimes", "lifetimes"),
)


def fuzz(folder, setting, engine, spec):
    if not (folder / "summary.json").exists():
        seed = Seed(secrets.randbelow(10**12), setting.profile)
        options = {
            "seed": seed, "engine": engine, "toolchain": spec, "checks": setting.checks,
            "time": f"{setting.seconds}s", "jobs": CORES, "out": folder,
        }  # fmt: skip
        args = [f"--{name}={value}" for name, value in options.items()]
        args += [f"--rustc-flag={flag}" for flag in setting.flags]
        fuzz_without_shrinking(args)


def median_wait(hits, seconds, batch_seconds):
    """From each second of the run, read as a circle, to the next hit.

    A fresh run has no batch under way, so half of one is added. Waiting is measured, and not the
    rate, because a search finds one bug many times in a row.
    """
    hits = sorted(hits)
    following = [*hits, hits[0] + seconds]
    waits = [following[bisect_right(hits, at)] - at for at in range(math.ceil(seconds))]
    return statistics.median(waits) + batch_seconds / 2


def times_in(folder):
    """For each known finding that the run reported, its median time."""
    with Store(folder, shared=True) as store:
        run = store.load()
        hits = defaultdict(set)
        for sighting, second in (seen for bucket in store.buckets() for seen in bucket):
            if sighting.known:
                hits[sighting.known].add(second)
        batch_seconds = CORES * run.seconds / (store.last_batch() + 1)
    return {name: median_wait(each, run.seconds, batch_seconds) for name, each in hits.items()}


def main(out, rustcs):
    specs = {f"1.{find_toolchain(each).release[1]}": each for each in rustcs}
    specs["nightly"] = "nightly"
    entries, best = load_known(), {}
    for number, setting in enumerate(SETTINGS):
        if setting.compiler not in specs:
            print(f"Not run, for want of that compiler: {setting}", file=sys.stderr)
            continue
        for engine in ENGINES:
            folder = Path(out, f"{number}-{engine}").absolute()
            fuzz(folder, setting, engine, specs[setting.compiler])
            for name, time in times_in(folder).items():
                best[name, engine] = min((time, number), best.get((name, engine), (math.inf,)))
    print(f"| Known finding | {' | '.join(f'`{each}`' for each in ENGINES)} | Soonest with |")
    print("|---" * (len(ENGINES) + 2) + "|")
    for entry in entries:
        found = [best.get((entry.id, engine)) for engine in ENGINES]
        cells = " | ".join(f"{each[0]:.0f}" if each else "not seen" for each in found)
        soonest = SETTINGS[min(filter(None, found))[1]] if any(found) else ""
        print(f"| `{entry.id}` | {cells} | {soonest} |")
    for engine in ENGINES:
        times = [best.get((entry.id, engine), (math.inf,))[0] for entry in entries]
        soon, median = sum(each <= TARGET for each in times), statistics.median(times)
        print(f"\n`{engine}`: {soon} of {len(times)} within {TARGET} s; median {median:.0f} s.")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
