"""A recipe as Rust: the harmful program, its twin, and each of them without the closure."""

from __future__ import annotations

from generators import gates
from generators.parts import Writer
from generators.parts.writing import words_in
from generators.soundness.recipes import RECIPES, Recipe

# A program's own record of harm starts with this.
HARM = "harm: "
_WRITER = Writer("soundness")
_IMPORTS = {
    "Any": "any::Any", "Arc": "sync::Arc", "Cell": "cell::Cell", "Context": "task::Context",
    "Coroutine": "ops::Coroutine", "resume": "ops::Coroutine",
    "CoroutineState": "ops::CoroutineState", "PhantomPinned": "marker::PhantomPinned",
    "Future": "future::Future", "Pin": "pin::Pin", "Poll": "task::Poll", "Wake": "task::Wake",
    "thread": "thread",
}  # fmt: skip


def edition_of(recipe: Recipe) -> int:
    return int(recipe.edition or 2021)


def gates_of(recipe: Recipe) -> list[str]:
    needed = gates.gates_of(RECIPES.unstable_in(recipe))
    return [*needed, "coroutine_clone"] if recipe.again == "clone" else needed


def standalone(recipe: Recipe, *, twin: bool = False, plain: bool = False) -> str:
    """`plain` has a `fn` item, or the body in place, for the closure."""
    head = f"//@ edition: {edition_of(recipe)}\n#![forbid(unsafe_code)] #![allow(warnings)]"
    if not plain and (needed := gates_of(recipe)):
        head += f" #![feature({', '.join(needed)})]"
    return f"{head}\n{items_of(recipe, twin=twin, plain=plain)}\n"


def items_of(recipe: Recipe, *, twin: bool = False, plain: bool = False) -> str:
    """One of them is `fn main`."""
    text = _WRITER.write(recipe, twin=twin, plain=plain, harm=HARM)
    words = words_in(text)
    paths = dict.fromkeys(path for name, path in _IMPORTS.items() if name in words)
    return f"use std::{{{', '.join(paths)}}};\n{text}" if paths else text
