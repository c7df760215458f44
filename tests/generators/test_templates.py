"""`load_macros` calls a macro's compiled body, which is not Jinja's public interface."""

from pathlib import Path

from jinja2 import Environment, FileSystemLoader

from generators import templates


def test_the_shortcut_gives_what_jinja_itself_gives():
    folder = Path(templates.__file__).parent
    environment = Environment(loader=FileSystemLoader(folder), trim_blocks=True)
    public = environment.get_template("prelude.rs.j2").module
    macros = templates.load_macros("prelude.rs.j2")
    assert "Loud" in macros
    for name, macro in macros.items():
        for live in (False, True):
            assert macro(live) == getattr(public, name)(live)
            assert type(macro(live)) is str
