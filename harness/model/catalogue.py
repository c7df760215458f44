"""Every rule of the model, by id."""

from harness.model import borrows, drops, layout, migration, predict, rulebook, traits

# Importing a module of rules is what registers them.
MODULES = (predict, borrows, traits, layout, drops, migration)
RULES = dict(sorted(rulebook.REGISTER.items()))
