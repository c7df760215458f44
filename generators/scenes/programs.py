"""A scene as Rust."""

from __future__ import annotations

from msgspec.structs import replace

from generators.choices import Choices
from generators.parts import Setting, Writer
from generators.profiles import ASYNC_CLOSURES_STABLE_SINCE
from generators.program import Unit
from generators.scenes.parts import SCENES, Scene

_WRITER = Writer("scenes")


def draw_scene(choices: Choices, level: int, edition: int | None) -> Scene:
    """Edition 2015 has no `async`, and differs from 2018 in nothing else that scenes have."""
    setting = Setting(level)
    if edition is not None:
        setting = setting._replace(editions=(max(edition, 2018),))
    scene = SCENES.draw(choices, setting)
    is_early = scene.is_async and level < ASYNC_CLOSURES_STABLE_SINCE
    return replace(scene, gate="early async") if is_early else scene


def written(scene: Scene, *, plain: bool = False) -> Unit:
    """`plain` has the body in place of the closure, and nothing that needs one."""
    text = _WRITER.write(scene, plain=plain)
    return Unit(text, ("early_async",) if scene.gate else ())
