"""Which parts go together, and so which recipes are simpler than another."""

from __future__ import annotations

from collections.abc import Iterator

from msgspec.structs import replace

from generators.soundness.recipes import CALLABLE, PARTS, RETURNED, Recipe

# Edition 2015 has none of these.
ASYNC = frozenset(
    ("kind: async closure", "kind: async block", "nesting: async block", "parent: async fn")
) | {"harm: pinned"}
_OF_A_WITNESS = ("bound", "variance", "behind", "carrier", "link")
_OF_OUTLIVES: tuple[str, ...] = (
    "source",
    "fact",
    "place",
    "binder",
    "parent",
    "need",
    "route",
    "storing",
)
_OF_OUTLIVES += _OF_A_WITNESS
_OF_OTHER_HARMS = ("holder", "extent", "use", "home", "again", "role", "ending")
_ONLY_LIFETIMES = ("lifetime", "static")
_BOXED_AS_STATIC = ("type", "boxed", "projected type")


def without(recipe: Recipe, feature: str) -> Recipe | None:
    """None if the other parts need that one."""
    part = feature.partition(":")[0]
    simpler = fitted(_simplest(recipe, part))
    return None if feature in simpler.features else simpler


def simpler(recipe: Recipe) -> Iterator[Recipe]:
    yield from filter(None, (without(recipe, each) for each in sorted(recipe.features)))


def without_way(recipe: Recipe) -> Recipe:
    """Made in place and not passed on, as in the version without closures."""
    return fitted(_simplest(recipe, "first", "second", "origin", "parent"))


def fitted(recipe: Recipe) -> Recipe:
    """A part that the others leave no room for becomes its simplest, so that the twin compiles."""
    r = _for_outlives(recipe) if recipe.harm == "outlives" else _for_other_harms(recipe)
    if r.kind not in CALLABLE:
        r = _simplest(r, "trait", "argument")
    r = r if r.argument else _simplest(r, "owned")
    if r.kind in CALLABLE or r.harm == "outlives":
        r = _simplest(r, "state")
    if r.kind == "gen block":
        r = replace(r, edition="2024")
    elif r.edition == "2015" and not ASYNC.isdisjoint(r.features):
        r = _simplest(r, "edition")
    for part in ("first", "second"):
        r = r if _can_pass(r, part) else _simplest(r, part)
    return r


def _simplest(recipe: Recipe, *parts: str) -> Recipe:
    return replace(recipe, **{each: PARTS[each][0] for each in parts})


def _moving(recipe: Recipe) -> Recipe:
    return replace(recipe, capture=recipe.capture or "move")


def _for_outlives(r: Recipe) -> Recipe:
    home = "body" if r.source == "owner" and r.home else ""
    r = _simplest(r, *_OF_OTHER_HARMS, *["finish"] * (not r.is_run))
    if r.source == "mention":
        return _for_mention(r)
    r = _simplest(r, "route")
    if r.source == "parameter" and r.kind in CALLABLE:
        # Only what its signature implies lets such a closure compile.
        r = _simplest(r, "bound", "behind", "carrier", "link", "capture", "argument")
        r = _simplest(r, "need", "origin", "storing")
        variance = "" if r.variance == "contravariant" else r.variance
        place = "result" if r.place in ("result", "yield", "body") else "parameter"
        return _shared(replace(r, fact="static", place=place, variance=variance))
    if r.source == "owner":
        r = _simplest(replace(r, home=home), "place", *["fact"] * (r.fact not in _ONLY_LIFETIMES))
    else:
        r = _simplest(r, "source")
    r = _for_place(_moving(r) if r.origin == RETURNED else r)
    has_no_need = (r.need == "result" and (r.place == "result" or r.kind == "gen block")) or (
        r.need == "higher-ranked call" and r.fact not in ("type", "projected type")
    )
    r = _simplest(r, *["need"] * has_no_need)
    if r.storing and not (r.origin or r.place == "sink" or r.need == "result"):
        is_once = r.trait == "FnOnce" or r.nesting == "move closure"
        return replace(r, trait="FnOnce" if is_once else "FnMut")
    return _shared(_simplest(r, "storing"))


def _shared(r: Recipe) -> Recipe:
    return replace(r, trait="Fn") if r.first == "&dyn" and r.kind == "closure" else r


def _for_mention(r: Recipe) -> Recipe:
    """The closure captures nothing, and is not run."""
    r = _simplest(r, *_OF_A_WITNESS, "need", "origin", "storing")
    r = _simplest(r, "argument", "finish", "nesting", "trait")
    yields = r.kind == "gen block" or (r.kind == "coroutine" and r.place in ("yield", "sink"))
    fact = r.fact if r.fact in _BOXED_AS_STATIC else "boxed"
    if r.kind == "coroutine" and r.place in ("parameter", "capture", "body"):
        # What it is resumed with stays in it, where no projection reaches.
        return replace(_simplest(r, "first", "second"), place="parameter", fact=fact, route="Any")
    return replace(r, place="yield" if yields else "result", fact=fact)


def _for_place(r: Recipe) -> Recipe:
    if r.place == "sink":
        return _simplest(r, "fact", "bound", "variance", "behind")
    has_no_place = (
        (r.place == "parameter" and r.kind not in (*CALLABLE, "coroutine"))
        or (r.place == "yield" and r.kind not in ("coroutine", "gen block"))
        or (r.place == "result" and r.kind == "gen block")
    )
    r = _simplest(r, *["place"] * has_no_place, "carrier", "link")
    is_written = r.place in ("parameter", "body", "parent") or r.origin == RETURNED
    r = _simplest(r, *["behind"] * (is_written and r.behind == "opaque type"))
    return r if r.place else _simplest(r, "bound", "variance", "behind")


def _for_other_harms(r: Recipe) -> Recipe:
    r = _simplest(r, *_OF_OUTLIVES)
    if r.harm in ("freed", "changed"):
        return _for_held(_simplest(r, "home", "again"))
    r = _simplest(r, "role", "ending", *["origin"] * (r.origin == RETURNED))
    r = _simplest(r, *["finish"] * (not r.is_run and r.harm != "moved"))
    r = _simplest(r, *["extent"] * (r.extent in ("element", "variant")))
    if r.harm == "pinned":
        holder = "destructor" if r.holder == "destructor" else ""
        kind = r.kind if r.kind in ("coroutine", "gen block" * bool(holder)) else "async block"
        r = _simplest(r, "again", "extent", "home", "nesting", "capture", "use")
        return replace(r, kind=kind, holder=holder, state="suspended")
    r = _simplest(r, "holder")
    if r.harm == "thread":
        r = _simplest(r, "again", "use", *["home"] * (r.kind in CALLABLE))
        r = _simplest(r, *["trait"] * (r.nesting == "move closure"))
        r = _simplest(r, *["nesting"] * (r.home == "temporary"))
        return replace(r, state="suspended") if r.home else r
    return _for_moved(_simplest(r, *["use"] * (r.use == "take")))


def _for_held(r: Recipe) -> Recipe:
    if r.harm == "changed":
        r = _simplest(r, *["ending"] * (r.ending != "closure"))
        r = _simplest(r, *["origin"] * (r.origin == RETURNED))
    if r.role:
        r = _simplest(r, "use", "origin", *["finish"] * (not r.is_run))
        r = _simplest(r, *["ending"] * (r.ending != "assignment"))
        r = _simplest(r, *["extent"] * (r.extent in ("element", "variant")))
        gives_up = (r.harm == "freed" and not r.ending) or r.nesting == "move closure"
        return replace(r, trait="FnOnce" if gives_up or r.trait == "FnOnce" else "FnMut")
    if r.origin == RETURNED:
        r = _moving(_simplest(r, "ending"))
    r = _moving(r) if r.ending == "scope" else r
    r = replace(r, use="pattern") if r.extent in ("element", "variant") else r
    r = _simplest(r, *["trait"] * bool(r.use or r.nesting == "move closure"))
    return r if r.is_run or r.holder else replace(r, holder="destructor")


def _for_moved(r: Recipe) -> Recipe:
    if r.again == "clone" and r.kind == "coroutine":
        return replace(_moving(r), state="suspended", home="body" * bool(r.home))
    # The twin reads what it shares with its parent, so nothing in it may move that.
    r = _simplest(r, "home", *["finish"] * (not r.is_run))
    r = _simplest(r, *["nesting"] * (r.nesting == "move closure"))
    if r.again == "call" and r.kind in CALLABLE:
        return replace(r, trait="Fn")
    return _simplest(r, "again", "capture", "trait")


def _can_pass(r: Recipe, part: str) -> bool:
    way, is_first = getattr(r, part), part == "first"
    if r.again == "clone":
        return not way
    if r.storing and way in ("Any", "clone"):
        return False
    is_mention = r.source == "mention"
    match way:
        case "dyn":
            return r.kind != "async closure" and r.harm != "pinned"
        case "&dyn":
            return r.kind == "closure" and r.trait == "Fn" and not is_mention
        case "Any":
            holds_static = r.fact in ("static", *_BOXED_AS_STATIC) and bool(r.capture)
            # An opaque type outlives no more than the type whose projection it names.
            holds_static &= not (r.fact == "projected type" and r.origin == RETURNED)
            is_static = r.harm == "outlives" and (is_mention or holds_static)
            return is_static and (is_first or r.first not in ("dyn", "&dyn"))
        case "clone":
            return r.harm == "outlives" and r.kind in CALLABLE and r.origin != RETURNED
        case "fn pointer":
            return r.source in ("parameter", "mention") and r.kind == "closure"
        case _:
            return True
