"""A recipe as Rust: the harmful program, its twin, and each of them without the closure."""

from __future__ import annotations

import re
from functools import cache

from generators.soundness.outliving import outliving
from generators.soundness.ownership import held, moved, pinned, threaded
from generators.soundness.recipes import Recipe
from generators.soundness.ways import Way
from generators.templates import load_macros

# A program's own record of harm starts with this.
HARM = "harm: "
_WORD = re.compile(r"\w+")
_GATES = {
    "coroutine": ("coroutines", "coroutine_trait", "stmt_expr_attributes"),
    "gen block": ("gen_blocks",),
}
_IMPORTS = {
    "Any": "any::Any", "Arc": "sync::Arc", "Cell": "cell::Cell", "Context": "task::Context",
    "Coroutine": "ops::Coroutine", "resume": "ops::Coroutine",
    "CoroutineState": "ops::CoroutineState", "PhantomPinned": "marker::PhantomPinned",
    "Future": "future::Future", "Pin": "pin::Pin", "Poll": "task::Poll", "Wake": "task::Wake",
    "thread": "thread",
}  # fmt: skip


def edition_of(recipe: Recipe) -> int:
    return int(recipe.edition or 2021)


def gates_of(recipe: Recipe) -> tuple[str, ...]:
    clones = recipe.kind == "coroutine" and recipe.again == "clone"
    uses = ["ergonomic_clones"] * (recipe.capture == "use")
    return (*_GATES.get(recipe.kind, ()), *["coroutine_clone"] * clones, *uses)


def standalone(recipe: Recipe, *, twin: bool = False, plain: bool = False) -> str:
    """`plain` has a `fn` item, or the body in place, for the closure."""
    gates = f" #![feature({', '.join(gates_of(recipe))})]" * bool(gates_of(recipe) and not plain)
    head = f"//@ edition: {edition_of(recipe)}\n#![forbid(unsafe_code)] #![allow(warnings)]{gates}"
    return f"{head}\n{items_of(recipe, twin=twin, plain=plain)}\n"


def items_of(recipe: Recipe, *, twin: bool = False, plain: bool = False) -> str:
    """One of them is `fn main`."""
    way = Way(recipe)
    writer = {"outlives": outliving, "moved": moved, "thread": threaded, "pinned": pinned}
    own = writer.get(recipe.harm, held)(recipe, way, twin, plain)
    text, left = "\n".join([*way.items, own]), dict(_helpers())
    words = {*_WORD.findall(text)}
    while name := next((each for each in left if each in words), ""):
        text = f"{left[name]}\n{text}"
        words.update(_WORD.findall(left.pop(name)))
    paths = dict.fromkeys(path for name, path in _IMPORTS.items() if name in words)
    return f"use std::{{{', '.join(paths)}}};\n" * bool(paths) + text


@cache
def _helpers() -> dict[str, str]:
    return {name: macro(HARM).strip() for name, macro in load_macros("soundness.rs.j2").items()}
