"""Every rule of the model, by id."""

from harness.model import borrows, escape, lifetimes, migration, predict, rulebook
from harness.model.values import drops, layout, traits

# Importing a module of rules is what registers them.
MODULES = (predict, borrows, lifetimes, escape, traits, layout, drops, migration)
RULES = dict(sorted(rulebook.REGISTER.items()))
