"""Wrong versions of every rule. A fuzzer that cannot tell one from the right rule has a hole."""

from harness.model.catalogue import RULES
from harness.model.rulebook import Mutant


def mutants() -> list[Mutant]:
    return [mutant for rule in RULES.values() for mutant in rule.mutants]
