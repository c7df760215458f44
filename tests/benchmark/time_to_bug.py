"""The median time until fuzzing shows each known finding, for each engine, from finished runs.

python -m tests.benchmark.time_to_bug DIR...  # each from `harness fuzz --jobs 1`
"""

import math
import sys
from collections import defaultdict
from pathlib import Path

from harness.campaign.plan import ENGINES
from harness.campaign.storage.store import Store
from harness.triage.known.entries import load_known
from harness.triage.known.matching import match_for

CORES, TARGET = 2, 60


def median_seconds(hits, batches, seconds):
    """Batches are counted, and not cases, because a search finds one bug many times in a row."""
    if hits == batches:
        return seconds / batches
    needed = math.log(0.5) / math.log(1 - hits / batches)
    return math.ceil(needed / CORES) * seconds / batches


def hits_in(store, run, entries):
    """For each known finding that the run confirmed, how many batches had it."""
    confirmed = [each for each in entries if any(f.known == each.id for f in run.findings)]
    saved_at = defaultdict(set)
    for sightings in store.by_cause():
        for sighting, second in sightings:
            if match := match_for(confirmed, sighting, sighting.features):
                saved_at[match.entry.id].add(second)
    return {each.id: len(saved_at[each.id]) or 1 for each in confirmed}


def main(folders):
    entries, best, releases = load_known(), {}, set()
    for folder in map(Path, folders):
        with Store(folder, shared=True) as store:
            run = store.load()
            release = run.toolchains[0].release
            releases.add(release)
            for name, hits in hits_in(store, run, entries).items():
                time = median_seconds(hits, store.last_batch() + 1, run.seconds)
                found = time, f"1.{release[1]}, `{run.plan.profile}`"
                best[name, run.plan.engine] = min(found, best.get((name, run.plan.engine), found))
    due = [each.id for each in entries if any(release in each.versions for release in releases)]
    print(f"| Known finding | {' | '.join(f'`{each}`' for each in ENGINES)} | Soonest on |")
    print("|---" * (len(ENGINES) + 2) + "|")
    for name in due:
        found = [best.get((name, engine)) for engine in ENGINES]
        cells = " | ".join(f"{each[0]:.0f}" if each else "not seen" for each in found)
        print(f"| `{name}` | {cells} | {min(filter(None, found), default=(0, ''))[1]} |")
    for engine in ENGINES:
        soon = sum(best.get((name, engine), (math.inf,))[0] <= TARGET for name in due)
        print(f"\n`{engine}`: {soon} of {len(due)} within {TARGET} seconds.", end="")
    print()


if __name__ == "__main__":
    main(sys.argv[1:])
