"""The parts that a soundness case is made of, and which of them go together.

An option is ruled out where the twin would not compile with it, or it would change nothing.
"""

from __future__ import annotations

from collections.abc import Collection

import msgspec
from msgspec.structs import replace

from generators.choices import Choices
from generators.gates import UNSTABLE
from generators.parts import ASYNC_EDITIONS, Option, Part, Setting, Table, options

_RETURNED = "returned by a function"
_BOXED_AS_STATIC = ("type", "boxed", "projected type")


class Recipe(msgspec.Struct, frozen=True):
    """One option of each part of `RECIPES`."""

    harm: str
    kind: str
    # Where the short borrow comes from.
    source: str
    # Whether the closure holds the borrow, or frees or changes its owner; and how that is done.
    role: str
    origin: str
    ending: str
    # How a moved value is used again.
    again: str
    finish: str
    # The outlives bound that is missing, and where a type that needs it hides.
    place: str
    fact: str
    bound: str
    variance: str
    behind: str
    binder: str
    parent: str
    # Where the borrow is stored beside such a type: how much is captured, and what that implies.
    carrier: str
    link: str
    # What in the body needs the missing fact.
    need: str
    # How a type that only mentions a short borrow, and counts as `'static`, is put to use.
    route: str
    # The long borrow is set in a `Cell`, or assigned through a `&mut`.
    storing: str
    # What is held: where it is declared, what it is in, and how the body uses it.
    home: str
    holder: str
    extent: str
    use: str
    nesting: str
    capture: str
    argument: str
    owned: str
    trait: str
    # The way: it is passed on twice, and perhaps started, before it is finished.
    first: str
    second: str
    state: str
    edition: str

    @property
    def is_run(self) -> bool:
        return self.finish not in ("drop", "scope end")

    @property
    def is_callable(self) -> bool:
        return self.kind in ("closure", "async closure")

    @property
    def outlives(self) -> bool:
        return self.harm == "outlives"

    @property
    def captures_borrow(self) -> bool:
        return self.outlives and self.source in ("capture", "owner")

    @property
    def ends_owner(self) -> bool:
        return self.harm in ("freed", "changed")

    @property
    def holds_borrow(self) -> bool:
        return self.ends_owner and not self.role


def _is_pinned(r: Recipe) -> bool:
    return r.harm == "pinned"


def _may_go_unused(r: Recipe) -> bool:
    """Whether the harm is done though the closure is never run to its end."""
    return r.holds_borrow or r.again == "clone"


def _place_fits(r: Recipe, place: str) -> bool:
    if r.source == "parameter":
        # Only what its signature implies lets such a closure compile.
        return place in ("parameter", "result")
    if r.source == "mention" and place not in ("parameter", "yield", "result"):
        return False
    match place:
        case "parameter":
            return r.kind == "coroutine" or (r.is_callable and r.source != "mention")
        case "yield":
            return r.kind in ("coroutine", "gen block")
        case _:
            return (place, r.kind) != ("result", "gen block")


def _fact_fits(r: Recipe, fact: str) -> bool:
    match r.source:
        case "parameter":
            return fact == "static"
        case "mention":
            return fact in _BOXED_AS_STATIC
        case "owner":
            return fact in ("lifetime", "static")
        case _:
            return fact == "lifetime" or r.place != "sink"


def _hides_witness(r: Recipe) -> bool:
    return r.captures_borrow and r.place not in ("", "sink")


def _is_witness_inferred(r: Recipe) -> bool:
    return r.place not in ("parameter", "body", "parent") and r.origin != _RETURNED


def _is_resumed(r: Recipe) -> bool:
    """What a coroutine is resumed with stays in it, where no projection reaches."""
    return r.source == "mention" and r.place == "parameter"


def _has_home(r: Recipe) -> bool:
    return r.source == "owner" or r.again == "clone" or (r.harm == "thread" and not r.is_callable)


def _use_fits(r: Recipe, use: str) -> bool:
    if r.extent in ("element", "variant"):
        return use == "pattern"
    return use != "take" or r.harm != "moved"


def _may_nest(r: Recipe) -> bool:
    return r.source != "mention" and r.harm != "pinned" and r.home != "temporary"


def _shares_with_parent(r: Recipe) -> bool:
    """The twin reads a value inside the closure and after it, so nothing may move that."""
    return r.harm == "moved" and r.again != "clone"


def _may_move(r: Recipe) -> bool:
    is_used_outside = r.harm == "moved" and r.again == "outside"
    return r.source != "parameter" and r.harm != "pinned" and not is_used_outside


def _may_borrow(r: Recipe) -> bool:
    return r.origin != _RETURNED and r.ending != "scope" and r.again != "clone"


def _trait_fits(r: Recipe, trait: str) -> bool:
    if r.harm == "moved":
        return trait == ("Fn" if r.again == "call" else "FnOnce")
    if r.outlives and not r.storing:
        return True
    frees_owner = bool(r.role) and r.harm == "freed" and not r.ending
    if frees_owner or r.use or r.nesting == "move closure":
        return trait == "FnOnce"
    return trait != "Fn" or not (r.storing or r.role)


def _may_pass(r: Recipe) -> bool:
    return r.again != "clone" and not _is_resumed(r)


def _may_be_dyn(r: Recipe) -> bool:
    return r.kind != "async closure" and r.harm != "pinned"


def _is_static(r: Recipe) -> bool:
    if r.source == "mention":
        return True
    # An opaque type outlives no more than the type whose projection it names.
    if r.storing or (r.fact == "projected type" and r.origin == _RETURNED):
        return False
    return r.fact in ("static", *_BOXED_AS_STATIC) and bool(r.capture)


def _may_be_cloned(r: Recipe) -> bool:
    return r.outlives and r.is_callable and r.origin != _RETURNED and not r.storing


def _must_be_started(r: Recipe) -> bool:
    return r.harm == "pinned" or r.again == "clone" or bool(r.home)


RECIPES: Table[Recipe] = Table(
    "soundness case",
    Recipe,
    Part(
        "harm",
        Option("outlives", 11),
        Option("freed", 4),
        "changed",
        Option("moved", 2),
        "thread",
        Option("pinned", editions=ASYNC_EDITIONS),
    ),
    Part(
        "kind",
        Option("closure", 12, when=lambda r: not _is_pinned(r)),
        Option("async closure", 2, 85, ASYNC_EDITIONS, when=lambda r: not _is_pinned(r)),
        Option("async block", 4, editions=ASYNC_EDITIONS),
        Option("async block", 20, editions=ASYNC_EDITIONS, when=_is_pinned),
        Option("coroutine", 4, since=80, unstable="coroutines"),
        Option("gen block", 2, since=85, editions=(2024,), unstable="gen blocks"),
    ),
    Part(
        "source",
        Option("capture", 80),
        Option("parameter", 14, when=lambda r: r.is_callable),
        Option("owner", 7),
        "mention",
        when=lambda r: r.outlives,
    ),
    Part("role", Option("", 4), "owner", "owner first", when=lambda r: r.ends_owner),
    Part(
        "origin",
        Option("", 8),
        "returned by a closure",
        Option(_RETURNED, when=lambda r: r.harm in ("outlives", "freed")),
        when=lambda r: r.source in ("capture", "owner") and not r.role,
    ),
    Part(
        "ending",
        Option("", 5),
        Option("assignment", when=lambda r: r.harm == "freed"),
        Option("closure", when=lambda r: not r.role),
        Option("scope", when=lambda r: r.harm == "freed" and not r.role),
        when=lambda r: r.ends_owner and r.origin != _RETURNED,
    ),
    Part(
        "again",
        Option("outside", 2),
        Option("call", when=lambda r: r.is_callable),
        Option("clone", when=lambda r: r.kind == "coroutine"),
        when=lambda r: r.harm == "moved",
    ),
    Part(
        "finish",
        Option("call", 2),
        Option("call", 2, when=lambda r: not _may_go_unused(r)),
        "generic",
        Option("blanket impl", 2),
        Option("drop", when=_may_go_unused),
        Option("scope end", when=_may_go_unused),
        when=lambda r: r.source != "mention",
    ),
    Part(
        "place",
        *options(("", "", "capture", "parameter", "yield", "body", "parent"), _place_fits),
        *options(("result", "sink") * 3, _place_fits),
        Option("parameter", 3, when=lambda r: r.source == "parameter"),
        Option("parameter", 2, when=lambda r: (r.source, r.kind) == ("mention", "coroutine")),
        Option("yield", 2, when=lambda r: (r.source, r.kind) == ("mention", "coroutine")),
        when=lambda r: r.outlives and r.source != "owner",
    ),
    Part(
        "fact",
        *options(("lifetime", "static", "type", "type", "boxed"), _fact_fits),
        *options(("type and lifetime", "projected type"), _fact_fits),
        Option("lifetime", 5, when=lambda r: r.source == "owner"),
        when=lambda r: r.outlives,
    ),
    Part("bound", "implied", Option("declared", 2), when=_hides_witness),
    Part(
        "variance",
        Option("", 6),
        Option("contravariant", when=_hides_witness),
        "invariant",
        when=lambda r: _hides_witness(r) or r.source == "parameter",
    ),
    Part(
        "behind",
        Option("", 9),
        "projection",
        "erasing projection",
        Option("opaque type", when=_is_witness_inferred),
        when=_hides_witness,
    ),
    Part("binder", Option("", 4), "early", when=lambda r: r.outlives),
    Part(
        "parent",
        Option("", 10),
        "closure",
        Option("async fn", editions=ASYNC_EDITIONS),
        when=lambda r: r.outlives,
    ),
    Part("carrier", "field", Option("whole", 2), when=lambda r: r.place == "sink"),
    Part("link", "", "same way", Option("both ways", 2), when=lambda r: r.place == "sink"),
    Part(
        "need",
        Option("", 9),
        *("short annotation", "long annotation", "type argument", "cast", "call"),
        Option("higher-ranked call", when=lambda r: r.fact in ("type", "projected type")),
        "impl",
        Option("result", when=lambda r: r.place != "result" and r.kind != "gen block"),
        when=lambda r: r.captures_borrow,
    ),
    Part(
        "route",
        Option("projection", when=lambda r: not _is_resumed(r)),
        "Any",
        when=lambda r: r.source == "mention",
    ),
    Part(
        "storing",
        Option("", 5),
        Option("assignment", when=lambda r: r.place != "sink" and r.need != "result"),
        when=lambda r: r.captures_borrow and not r.origin,
    ),
    Part(
        "home",
        Option("", 3),
        Option("body", 4),
        Option("temporary", when=lambda r: r.harm == "thread"),
        Option("refilled", when=lambda r: r.harm == "thread"),
        when=_has_home,
    ),
    Part(
        "holder",
        Option("", when=lambda r: r.is_run and (r.harm, r.kind) != ("pinned", "gen block")),
        Option("destructor", 2, when=lambda r: r.ends_owner),
        # It is written with `pin!`.
        Option("destructor", since=80, when=_is_pinned),
        Option("Box", when=lambda r: r.ends_owner),
        when=lambda r: r.ends_owner or _is_pinned(r),
    ),
    Part(
        "extent",
        Option("", 5),
        Option("field", 2),
        "boxed field",
        Option("element", when=lambda r: r.holds_borrow),
        Option("variant", when=lambda r: r.holds_borrow),
        when=lambda r: r.harm not in ("outlives", "pinned"),
    ),
    Part(
        "use",
        *options(("", "", "take", "take", "take", "pattern"), _use_fits),
        Option("", 3, when=lambda r: r.harm == "moved"),
        when=lambda r: r.holds_borrow or r.harm == "moved",
    ),
    Part(
        "nesting",
        Option("", 12),
        "closure",
        Option("move closure", when=lambda r: not _shares_with_parent(r)),
        "two closures",
        Option("async block", editions=ASYNC_EDITIONS),
        when=_may_nest,
    ),
    Part(
        "capture",
        Option("", 5, when=_may_borrow),
        Option("move", 4),
        Option("use", unstable="use closures"),
        when=_may_move,
    ),
    Part(
        "argument",
        Option("", 7),
        "owned",
        when=lambda r: r.is_callable and r.source in ("capture", "owner"),
    ),
    Part("owned", "String", "Vec<u8>", when=lambda r: bool(r.argument)),
    Part(
        "trait",
        *options(("FnOnce", "FnMut", "Fn"), _trait_fits),
        Option("Fn", when=lambda r: r.outlives and r.kind == "closure" and not r.storing),
        when=lambda r: r.is_callable and r.source != "mention",
    ),
    Part(
        "first",
        Option("", 9),
        Option("dyn", when=_may_be_dyn),
        Option("&dyn", 4, when=lambda r: (r.kind, r.trait) == ("closure", "Fn")),
        Option("&dyn", 6, when=lambda r: (r.kind, r.trait) == ("closure", "Fn") and r.outlives),
        "impl Trait",
        Option("Any", when=_is_static),
        Option("clone", when=_may_be_cloned),
        Option(
            "fn pointer",
            2,
            when=lambda r: r.kind == "closure" and r.source in ("parameter", "mention"),
        ),
        when=_may_pass,
    ),
    Part(
        "second",
        Option("", 18),
        Option("dyn", when=_may_be_dyn),
        "impl Trait",
        Option("Any", when=lambda r: _is_static(r) and r.first not in ("dyn", "&dyn")),
        when=_may_pass,
    ),
    Part(
        "state",
        Option("", when=lambda r: not _must_be_started(r)),
        "suspended",
        when=lambda r: not r.is_callable and not r.outlives,
    ),
    Part(
        "edition",
        Option("", 6, editions=(2021,)),
        Option("2018", editions=(2018,)),
        Option("2024", 2, since=85, editions=(2024,)),
        Option("2015", editions=(2015,)),
    ),
)


def draw_recipe(
    choices: Choices, level: int, edition: int | None = None, without: Collection[str] = ()
) -> Recipe:
    """`without` has the unstable parts of the language to leave out."""
    setting = Setting(level, unstable=UNSTABLE.keys() - without)
    return RECIPES.draw(choices, setting._replace(editions=(edition,)) if edition else setting)


def without_way(recipe: Recipe) -> Recipe:
    """Made in place and not passed on, as in the version without closures."""
    return replace(recipe, first="", second="", origin="", parent="")
