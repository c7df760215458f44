"""What is in scope, and what has been moved or lent, at a point of the program being grown."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count

from msgspec.structs import replace

from generators.grammar.outlives import Outlives
from generators.grammar.productions import Productions
from generators.grammar.sites import TEMPORARY, Path, Site, overlaps
from generators.grammar.types import TypeMaker
from generators.tree import nodes as n
from generators.tree import types as t

# Each production gives statements, or none if the place that it drew does not suit it.
STATEMENTS: Productions[Callable[[Scope], list[n.Statement] | None]] = Productions()
_ATTEMPTS = 4


class Scope:
    def __init__(self, types: TypeMaker, edition: int) -> None:
        self.types = types
        self.table = types.table
        self.choices = types.choices
        self.switches = types.switches
        self.sometimes = types.sometimes
        self.odds = types.odds
        self.edition = edition
        self.next_id = count().__next__
        self.next_closure = count().__next__
        self.next_constant = count().__next__
        self._productions = STATEMENTS.enabled(types.weights.statements, self.switches)
        # The variables that may be used here. One that is lent out is taken off the list.
        self.roots: list[Site] = []
        # Each moved path, with its plain start.
        self.moved: list[tuple[Path, Path]] = []
        self.used: list[Site] = []
        # How often, in 100, a new place starts from one of those.
        self.revisits = self.odds.revisit
        # Variables older than this are outside the innermost loop, and so cannot be moved.
        self.loop_floor = 0
        self.closure_depth = 0
        self.block_depth = 0
        self.may_return = False
        self.may_await = False
        self.in_generator = False
        self.unsafe = False
        # Closures that give something away when they are called.
        self.consuming: set[int] = set()
        self.async_closures: set[int] = set()
        self.outlives = Outlives(self.table)
        # The variables whose types are written out, with all their lifetimes.
        self.declared: set[int] = set()
        # The function's own `impl Trait` type, if its variables have it.
        self.opaque: t.Abstract | None = None

    def binding(self, ty: t.Ty, prefix: str = "v", *, mut: bool = False) -> n.Binding:
        number = self.next_id()
        return n.Binding(f"{prefix}{number}", number, ty, "mut" if mut else "")

    def declare(self, binding: n.Binding) -> Site:
        root = Site.of(n.Var(binding.name, binding.id, binding.ty), binding.marker == "mut")
        self.roots = [*[old for old in self.roots if old.root.name != binding.name], root]
        return root

    def unveiled(self, site: Site) -> Site:
        """The place as a pattern sees it, which knows what the function's own result hides."""
        if self.opaque is None or site.ty != self.opaque:
            return site
        return replace(site, ty=self.opaque.actual)

    def lend(self, variable: int) -> None:
        """Keeps a variable from being used until the block ends."""
        self.roots = [root for root in self.roots if root.root.id != variable]

    def available(self, site: Site) -> bool:
        path = site.path
        return not self.moved or not any(overlaps(path, gone) for gone, _ in self.moved)

    def can_move(self, site: Site) -> bool:
        return site.movable and (site.root.id >= self.loop_floor or site.root.id == TEMPORARY)

    def can_consume(self, site: Site) -> bool:
        return self.table.is_copy(site.ty) or (self.can_move(site) and t.is_sized(site.ty))

    def consume(self, site: Site) -> n.Expr:
        if site.root.id != TEMPORARY and not self.table.is_copy(site.ty):
            self.moved.append((site.path, site.plain))
        return site.expr

    def statements(self, wanted: int) -> list[n.Statement]:
        parts = [self.choices.part("statement", self._statement) for _ in range(wanted)]
        return [statement for part in parts for statement in part]

    def _statement(self) -> list[n.Statement]:
        for _ in range(_ATTEMPTS):
            used = len(self.used)
            if made := self.choices.pick(self._productions)(self):
                return made
            del self.used[used:]
        return []

    def block(self, *closing: n.Statement) -> n.Block:
        """A small nested block, whose variables and loans end with it."""
        roots = self.roots
        self.block_depth += 1
        statements = self.statements(
            self.choices.pick(self.odds.block_statements) // self.block_depth
        )
        self.block_depth -= 1
        self.roots = roots
        return n.Block((*statements, *closing))
