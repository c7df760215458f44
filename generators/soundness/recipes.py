"""The parts that a soundness case is made of. Each is drawn apart from the others."""

from __future__ import annotations

from collections.abc import Iterator

import msgspec
from msgspec.structs import asdict, replace

from generators.grammar.choices import Choices

_SINCE = {"coroutine": 80, "async closure": 85, "gen block": 85}
CALLABLE = ("closure", "async closure")
# The first option of a part is the simplest, and one that is listed twice is twice as likely.
PARTS: dict[str, tuple[str, ...]] = {
    "harm": ("outlives",) * 11 + ("freed",) * 4 + ("changed", "moved", "moved", "thread", "pinned"),
    "kind": ("closure",) * 6 + ("async closure", "async block", "async block")
    + ("coroutine", "coroutine", "gen block"),
    "capture": ("", "move"),
    "nesting": ("",) * 5 + ("closure",),
    "trait": ("FnOnce", "FnMut", "Fn"),
    "argument": ("",) * 14 + ("owned", "owned"),
    "owned": ("String", "Vec<u8>"),
    # The way: it is passed on twice, perhaps started, and then finished.
    "first": ("",) * 5 + ("dyn", *["&dyn"] * 3, "impl Trait", "Any", "clone", "fn pointer"),
    "second": ("",) * 17 + ("dyn", "impl Trait", "Any"),
    "state": ("", "suspended"),
    "finish": ("call", "call", "generic", "blanket impl", "blanket impl", "drop", "scope end"),
    # A borrow outlives its owner: what is missing, and where a type that needs it hides.
    "source": ("capture",) * 6 + ("parameter",),
    "fact": ("lifetime", "static", "type", "type"),
    "place": ("", "capture", "parameter", "yield", "body", "parent") + ("result", "sink") * 3,
    "bound": ("implied", "declared", "declared"),
    "variance": ("",) * 6 + ("contravariant", "invariant"),
    "behind": ("",) * 9 + ("projection", "erasing projection", "opaque type"),
    "binder": ("",) * 4 + ("early",),
    # Where the borrow is stored beside such a type: how much is captured, and what that implies.
    "carrier": ("field", "whole", "whole"),
    "link": ("", "same way", "both ways", "both ways"),
    # The other harms: what is held, where it is declared, and how it is used again.
    "holder": ("", "destructor", "destructor", "Box"),
    "extent": ("", "field"),
    "use": ("", "take", "take"),
    "home": ("", "body"),
    "again": ("outside", "call", "clone"),
}  # fmt: skip
_OF_OUTLIVES = (
    "source",
    "fact",
    "place",
    "bound",
    "variance",
    "behind",
    "binder",
    "carrier",
    "link",
)


class Recipe(msgspec.Struct, frozen=True):
    """One option of each of `PARTS`."""

    harm: str
    kind: str
    capture: str
    nesting: str
    trait: str
    argument: str
    owned: str
    first: str
    second: str
    state: str
    finish: str
    source: str
    fact: str
    place: str
    bound: str
    variance: str
    behind: str
    binder: str
    carrier: str
    link: str
    holder: str
    extent: str
    use: str
    home: str
    again: str

    @property
    def features(self) -> frozenset[str]:
        """Its parts that are not the simplest, such as `place: result`."""
        return frozenset(f"{k}: {v}" for k, v in asdict(self).items() if v != PARTS[k][0])

    @property
    def is_run(self) -> bool:
        return self.finish not in ("drop", "scope end")


def draw_recipe(choices: Choices, level: int) -> Recipe:
    def drawn(options: tuple[str, ...]) -> str:
        return choices.pick([each for each in options if _SINCE.get(each, 0) <= level])

    return fitted(Recipe(**{part: drawn(options) for part, options in PARTS.items()}))


def without(recipe: Recipe, feature: str) -> Recipe | None:
    """None if the other parts need that one."""
    part = feature.partition(":")[0]
    simpler = fitted(_simplest(recipe, part))
    return None if feature in simpler.features else simpler


def simpler(recipe: Recipe) -> Iterator[Recipe]:
    yield from filter(None, (without(recipe, each) for each in sorted(recipe.features)))


def fitted(recipe: Recipe) -> Recipe:
    """A part that the others leave no room for becomes its simplest, so that the twin compiles."""
    r = _for_outlives(recipe) if recipe.harm == "outlives" else _for_other_harms(recipe)
    if r.first == "&dyn" and r.kind == "closure" and r.harm == "outlives":
        r = replace(r, trait="Fn")
    if r.kind not in CALLABLE:
        r = _simplest(r, "trait", "argument")
    r = r if r.argument else _simplest(r, "owned")
    if r.kind in CALLABLE or r.harm == "outlives":
        r = _simplest(r, "state")
    return _simplest(r, *[each for each in ("first", "second") if not _can_pass(r, each)])


def _simplest(recipe: Recipe, *parts: str) -> Recipe:
    return replace(recipe, **{each: PARTS[each][0] for each in parts})


def _for_outlives(r: Recipe) -> Recipe:
    r = _simplest(r, "holder", "extent", "use", "home", "again", *["finish"] * (not r.is_run))
    if r.source == "parameter" and r.kind in CALLABLE:
        # Only what its signature implies lets such a closure compile.
        r = _simplest(r, "bound", "behind", "carrier", "link", "capture", "argument")
        variance = "" if r.variance == "contravariant" else r.variance
        place = "result" if r.place in ("result", "yield", "body") else "parameter"
        return replace(r, fact="static", place=place, variance=variance)
    r = _simplest(r, "source")
    if r.place == "sink":
        return _simplest(r, "fact", "bound", "variance", "behind")
    has_no_place = (
        (r.place == "parameter" and r.kind not in (*CALLABLE, "coroutine"))
        or (r.place == "yield" and r.kind not in ("coroutine", "gen block"))
        or (r.place == "result" and r.kind == "gen block")
    )
    r = _simplest(r, *["place"] * has_no_place, "carrier", "link")
    is_written = r.place in ("parameter", "body", "parent")
    r = _simplest(r, *["behind"] * (is_written and r.behind == "opaque type"))
    return r if r.place else _simplest(r, "bound", "variance", "behind")


def _for_other_harms(r: Recipe) -> Recipe:
    r = _simplest(r, *_OF_OUTLIVES)
    if r.harm in ("freed", "changed"):
        r = _simplest(r, "home", "again", *["trait"] * bool(r.use))
        return r if r.is_run or r.holder else replace(r, holder="destructor")
    r = _simplest(r, "holder", "use", *["finish"] * (not r.is_run and r.harm != "moved"))
    if r.harm == "pinned":
        kind = "coroutine" if r.kind == "coroutine" else "async block"
        r = _simplest(r, "again", "extent", "home", "nesting", "capture")
        return replace(r, kind=kind, state="suspended")
    if r.harm == "thread":
        r = _simplest(r, "again", *["home"] * (r.kind in CALLABLE))
        return replace(r, state="suspended") if r.home else r
    if r.again == "clone" and r.kind == "coroutine":
        return replace(r, capture="move", state="suspended")
    r = _simplest(r, "home", *["finish"] * (not r.is_run))
    if r.again == "call" and r.kind in CALLABLE:
        return replace(r, trait="Fn")
    return _simplest(r, "again", "capture", "trait")


def _can_pass(r: Recipe, part: str) -> bool:
    way, is_first = getattr(r, part), part == "first"
    if r.again == "clone":
        return not way
    match way:
        case "dyn":
            return r.kind != "async closure" and r.harm != "pinned"
        case "&dyn":
            return r.kind == "closure" and r.trait == "Fn"
        case "Any":
            is_static = r.harm == "outlives" and r.fact != "lifetime" and r.capture == "move"
            return is_static and (is_first or r.first not in ("dyn", "&dyn"))
        case "clone":
            return r.harm == "outlives" and r.kind in CALLABLE
        case "fn pointer":
            return r.source == "parameter" and r.kind == "closure"
        case _:
            return True
