"""From tests to what a run aims at. A survey of the grammar says what is rare, and where it is."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from functools import cache
from itertools import chain, count, islice
from pathlib import Path

from msgspec.structs import replace

from generators.gates import UNSTABLE
from generators.profiles import COMPOSED, EDITION_2024_SINCE, MIX, MIXED, SOUNDNESS
from harness.campaign.aiming.likeness import (
    ALIKE_SHARE,
    GATE,
    LIFETIMES,
    SOUNDNESS_CASE,
    USE,
    of_errors,
    of_program,
)
from harness.campaign.aiming.reading import Test, errors_of, read_test
from harness.campaign.plan import Aim, Plan, Target
from harness.checks.invalid import Invalid
from harness.errors import BadInput
from harness.options import Options
from harness.sources.stored import program_for
from oracle.compiler import Compiler
from oracle.toolchain import Toolchain

_SURVEYED = 900
_PROFILES_FOR_AN_AIM = 3
# No case may have most of an intricate closure. Then this share of the survey counts as like it.
_NEAREST = 0.02
_ESSENTIAL = ("async closure", "async block", LIFETIMES)
_MOST_NAMED = 8
_LIFETIME_ERRORS = {"E0309", "E0310", "E0373", "E0521", "E0597"}

# For each profile, the features of each closure of each case.
Survey = dict[str, list[list[frozenset[str]]]]


def read_tests(options: Options) -> list[Test]:
    if options.like and options.corpus is not None:
        raise BadInput("--like chooses among generated cases; leave it out with --corpus")
    if options.like and options.engine not in (None, "seeds"):
        raise BadInput(f"--like and --engine {options.engine} both choose the cases; give one")
    if "" in (options.like or ()):
        raise BadInput("--like is empty; give the path of a Rust file")
    tests = [read_test(Path(name)) for name in options.like or ()]
    return list({test.digest: test for test in tests}.values())


def with_profile_for(tests: Sequence[Test], options: Options) -> Options:
    """The widest profile that fits the tests, unless the user has named one."""
    if not tests or options.profile or not (options.seed or "0").strip().isdigit():
        return options
    gates = {each.gates[0] for each in UNSTABLE.values()}
    is_unstable = any(test.gates & gates for test in tests)
    return replace(options, profile="unstable" if is_unstable else MIXED)


def aimed_at(tests: Sequence[Test], plan: Plan, toolchain: Toolchain) -> tuple[Plan, list[str]]:
    """With the notes that say so. `toolchain` tells which errors a test has."""
    if plan.profile in COMPOSED:
        raise BadInput(
            f"--like goes by the model's rules, which the profile {plan.profile} has none of"
        )
    targets, notes = [], []
    with Compiler(toolchain, plan.timeout) as compiler:
        for test in tests:
            target, unseen = _target(test, plan, compiler)
            targets.append(target)
            notes += _notes(test, target, unseen, plan)
    _survey.cache_clear()
    return replace(plan, like=tuple(targets)), notes


def _target(test: Test, plan: Plan, compiler: Compiler) -> tuple[Target, list[str]]:
    """With those of its features that no case of the survey has."""
    aims: list[Aim] = []
    unseen: set[str] = set()
    for revision in (each for each in test.revisions if each.closures):
        codes, edition = errors_of(revision, compiler), _edition(revision.edition, plan)
        # No other check compiles a case with its planted error.
        errors = of_errors(codes or ()) if Invalid.name in plan.checks else set()
        survey = _survey(plan, edition, bool(errors))
        cases = [set[str]().union(*case) for own in survey.values() for case in own]
        seen = Counter(feature for case in cases for feature in case)
        closures = [*dict.fromkeys(each | errors for each in revision.closures)]
        # What is like a closure is like its lesser ones too.
        for features in (one for one in closures if not any(one < other for other in closures)):
            unseen |= features - seen.keys()
            aims.append(_aim(features, edition, seen, survey))
        is_about_lifetimes = codes is not None and (
            codes & _LIFETIME_ERRORS or any(LIFETIMES in each for each in closures)
        )
        if is_about_lifetimes and SOUNDNESS in plan.checks:
            aims.append(Aim(((SOUNDNESS_CASE, 1),), 1, (SOUNDNESS,), None))
    return Target(str(test.path.absolute()), test.digest, (*dict.fromkeys(aims),)), sorted(unseen)


def _edition(edition: int, plan: Plan) -> int | None:
    """None leaves it to the plan."""
    is_too_new = edition == 2024 and (plan.level or EDITION_2024_SINCE) < EDITION_2024_SINCE
    return None if is_too_new or (plan.editions and edition not in plan.editions) else edition


@cache
def _survey(plan: Plan, edition: int | None, with_errors: bool) -> Survey:
    """Always of the same seeds, so that every shard has the same aims."""
    profiles = dict.fromkeys(MIX if plan.profile == MIXED else [plan.profile])
    survey: Survey = {}
    for profile in (each for each in profiles if each not in COMPOSED):
        seeds = (plan.seed_numbered(number, edition) for number in count())
        own = islice((e for e in seeds if e.drawn_profile == profile), _SURVEYED // len(profiles))
        survey[profile] = [of_program(program_for(seed), with_errors) for seed in own]
    return survey


def _aim(features: frozenset[str], edition: int | None, seen: Counter[str], survey: Survey) -> Aim:
    total = sum(map(len, survey.values()))
    # Squared, so that one rare feature outweighs several common ones.
    weights = {f: 1 + round(10 * math.log((total + 1) / (seen[f] + 1)) ** 2) for f in features}
    # How a use is written matters less than its rules, and nothing more than what is essential.
    weights |= {f: -(-weights[f] // 2) for f in features if f.startswith(USE)}
    heaviest = max((weights[f] for f in features if seen[f]), default=1)
    weights |= {
        f: max(weights[f], heaviest) for f in features if f in _ESSENTIAL or f.startswith(GATE)
    }
    ranked = sorted(weights.items(), key=lambda each: (-each[1], each[0]))
    within_reach = sum(weight for feature, weight in ranked if seen[feature])
    weighed = Aim((*ranked,), 0, (), edition)
    scores = {profile: [*map(weighed.score, cases)] for profile, cases in survey.items()}
    nearest = sorted(chain(*scores.values()), reverse=True)[int(_NEAREST * total)]
    # Lowering it must not let in a closure that lacks even the weight of the rarest feature.
    alike = max(1, min(math.ceil(ALIKE_SHARE * within_reach), max(nearest, heaviest)))
    promise = {profile: sum(score**4 for score in own) for profile, own in scores.items()}
    best = sorted(promise, key=lambda each: -promise[each])[:_PROFILES_FOR_AN_AIM]
    profiles = [each for each in best if 3 * promise[each] >= promise[best[0]]]
    return replace(weighed, alike=alike, profiles=(*profiles,))


def _notes(test: Test, target: Target, unseen: Sequence[str], plan: Plan) -> list[str]:
    weights = {f: weight for aim in target.aims for f, weight in aim.weights if f not in unseen}
    rarest = sorted(weights, key=lambda each: -weights[each])
    editions = sorted({str(aim.edition) for aim in target.aims if aim.edition})
    where = f", in edition {' and '.join(editions)}" if editions else ""
    notes = [f"Aiming at {test.path}{where}: {_listed(rarest) or 'any closure'}."]
    if unseen:
        notes.append(
            f"Warning: a sample of the profile {plan.profile} has no case with these parts of "
            f"{test.path}, so they are rare or beyond its grammar: {_listed(unseen)}."
        )
    doubts = [*dict.fromkeys(doubt for each in test.revisions for doubt in each.doubts)]
    if doubts:
        more = f" (and {len(doubts) - 1} more)" if len(doubts) > 1 else ""
        notes.append(f"Warning: in {test.path}, {doubts[0]}{more}.")
    return notes


def _listed(features: Sequence[str]) -> str:
    more = len(features) - _MOST_NAMED
    named = ", ".join(features[:_MOST_NAMED])
    return f"{named} and {more} more" if more > 0 else named
