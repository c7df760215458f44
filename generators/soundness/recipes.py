"""The parts that a soundness case is made of. Each is drawn apart from the others."""

from __future__ import annotations

import msgspec
from msgspec.structs import asdict

CALLABLE = ("closure", "async closure")
RETURNED = "returned by a function"
# The first option of a part is the simplest, and one that is listed twice is twice as likely.
PARTS: dict[str, tuple[str, ...]] = {
    "harm": ("outlives",) * 11 + ("freed",) * 4 + ("changed", "moved", "moved", "thread", "pinned"),
    "kind": ("closure",) * 6 + ("async closure", "async block", "async block")
    + ("coroutine", "coroutine", "gen block"),
    "capture": ("",) * 5 + ("move",) * 4 + ("use",),
    "nesting": ("",) * 12 + ("closure", "move closure", "two closures", "async block"),
    "trait": ("FnOnce", "FnMut", "Fn"),
    "argument": ("",) * 14 + ("owned", "owned"),
    "owned": ("String", "Vec<u8>"),
    # The way: it is passed on twice, perhaps started, and then finished.
    "first": ("",) * 5 + ("dyn", *["&dyn"] * 3, "impl Trait", "Any", "clone", "fn pointer"),
    "second": ("",) * 17 + ("dyn", "impl Trait", "Any"),
    "state": ("", "suspended"),
    "finish": ("call", "call", "generic", "blanket impl", "blanket impl", "drop", "scope end"),
    # A borrow outlives its owner: what is missing, and where a type that needs it hides.
    "source": ("capture",) * 80 + ("parameter",) * 14 + ("owner",) * 7 + ("mention",),
    "fact": ("lifetime", "static", "type", "type", "boxed", "type and lifetime", "projected type"),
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
    "extent": ("",) * 4 + ("field", "field", "boxed field", "element", "variant"),
    "use": ("", "", "take", "take", "take", "pattern"),
    "home": ("", "", "", "body", "body", "body", "temporary", "refilled"),
    "again": ("outside", "call", "clone"),
    "edition": ("",) * 6 + ("2018", "2024", "2024", "2015"),
    "origin": ("",) * 8 + ("returned by a closure", RETURNED),
    "parent": ("",) * 10 + ("closure", "async fn"),
    # What in the body needs the missing fact.
    "need": ("",) * 8 + ("short annotation", "long annotation", "type argument", "cast", "call")
    + ("higher-ranked call", "impl", "result"),
    # How a type that only mentions a short borrow, and counts as `'static`, is put to use.
    "route": ("projection", "Any"),
    # Whether the closure holds the borrow, or frees or changes its owner; and how that is done.
    "role": ("",) * 4 + ("owner", "owner first"),
    "ending": ("",) * 4 + ("assignment", "closure", "scope"),
    # The long borrow is set in a `Cell`, or assigned through a `&mut`.
    "storing": ("",) * 5 + ("assignment",),
}  # fmt: skip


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
    edition: str
    origin: str
    parent: str
    need: str
    route: str
    role: str
    ending: str
    storing: str

    @property
    def features(self) -> frozenset[str]:
        """Its parts that are not the simplest, such as `place: result`."""
        return frozenset(f"{k}: {v}" for k, v in asdict(self).items() if v != PARTS[k][0])

    @property
    def is_run(self) -> bool:
        return self.finish not in ("drop", "scope end")
