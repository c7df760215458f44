"""A flaw as Rust, with its error or with that repaired."""

from __future__ import annotations

from generators.parts import Writer
from generators.program import Unit, unit_from
from generators.tree.nodes import Flaw
from generators.variants.planted.flaws import parts as p
from generators.variants.planted.flaws.kinds import BY_NAME, path_of

_WRITER = Writer("flaws")


def written(flaw: Flaw, mended: bool = False) -> Unit:
    kind, path = BY_NAME[flaw.kind], path_of(flaw, mended)
    text = _WRITER.write(
        flaw,
        mended=mended,
        frame=kind.frames[flaw.frame],
        path=path,
        usage=p.USES[flaw.use],
        rival_scrap=p.RIVALS[flaw.rival][1],
        type=p.type_of(path, flaw.ty),
        value=p.VALUES.get(flaw.ty),
        is_unsafe=mended if kind.safe else any(step.sort in p.UNSAFE for step in path),
        is_mutable=flaw.mutable or (mended and kind.immutable),
    )
    return unit_from(text)
