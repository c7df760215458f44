"""Would steering profiles toward the least-seen pairs of rules kill `selftest`'s mutants sooner?

A mutant counts as killed where its captures differ from the model's, which rustc agrees with.
Run it as `python -m tests.benchmark.guidance`.
"""

import statistics
from collections import Counter
from itertools import combinations

from generators.generations import NEWEST
from generators.seeds import Seed
from harness.checks.captures import predicted
from harness.model.mutants import mutants
from harness.model.predict import Analysis
from harness.model.versions import NEWEST_CHECKED, rulebook_for

BOOK = rulebook_for(NEWEST_CHECKED)
STEP, TRIALS, LIMIT = 25, 10, 6000


def captures(analysis):
    return [predicted(prediction.captures) for prediction in analysis.closures.values()]


def cases_to_kill_all(first, guided):
    alive = [
        (m.rule.id, BOOK.replacing({m.rule.id: m.body})) for m in mutants() if m.check == "captures"
    ]
    seen, by_profile, profile = Counter(), {name: Counter() for name in NEWEST.profiles}, "default"
    tried = Counter()

    def promise(name):
        rarity = sum(count / seen[pair] for pair, count in by_profile[name].items())
        return rarity / tried[name] if tried[name] else float("inf")

    for count in range(LIMIT):
        if guided and count % STEP == 0:
            profile = max(NEWEST.profiles, key=promise)
        case = Seed(first + count, profile, generation=1).case()
        truth = Analysis(case, BOOK)
        pairs = [pair for p in truth.closures.values() for pair in combinations(sorted(p.rules), 2)]
        seen.update(pairs)
        by_profile[profile].update(pairs)
        tried[profile] += 1
        alive = [each for each in alive if captures(Analysis(case, each[1])) == captures(truth)]
        if not alive:
            return count + 1
    return LIMIT


if __name__ == "__main__":
    for guided in (False, True):
        counts = sorted(cases_to_kill_all(trial * 10**6, guided) for trial in range(TRIALS))
        print("guided " if guided else "default", "median", statistics.median(counts), counts)
