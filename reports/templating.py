"""Renders the templates. HTML and XML are escaped by default, the others through filters."""

from __future__ import annotations

import base64
import hashlib
import shlex
from functools import cache
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined, select_autoescape

from harness.campaign.verdict import verdict
from harness.judge.triage.filenames import file_name, finding_folder
from harness.wording import counted, printable
from oracle.toolchain import oracles_of
from reports import changes, commands, coverage, history, limits, notes
from reports.formatting import markdown, text
from reports.formatting.highlight import highlighted
from reports.soundness import soundness_of
from reports.unreached import unreached


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("reports"),
        autoescape=select_autoescape(("html.j2", "xml.j2")),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    # What a template may ask about the records that it is given.
    environment.globals |= {
        "changes": changes,
        "commands": commands,
        "coverage": coverage,
        "history": history,
        "limits": limits,
        "notes": notes,
        "finding_folder": finding_folder,
        "highlighted": highlighted,
        "oracles_of": oracles_of,
        "soundness_of": soundness_of,
        "unreached": unreached,
        "verdict": verdict,
    }
    environment.filters |= {
        "abridged": limits.abridged,
        "clipped": text.clipped,
        "code_spans": text.code_spans,
        "counted": counted,
        "duration": text.duration,
        "file_name": file_name,
        "fixed_lists": text.fixed_lists,
        "md": markdown.prose,
        "md_code": markdown.code,
        "md_fenced": markdown.fenced,
        "md_link": markdown.link,
        "moment": text.moment,
        "number": "{:,}".format,
        "one_line": text.one_line,
        "shell_line": shlex.join,
        "shell_word": shlex.quote,
    }
    environment.tests["web_link"] = text.is_web_link
    return environment


def render(template: str, **values: object) -> str:
    return printable(_environment().get_template(f"{template}.j2").render(values))


def render_page(template: str, *, style: str = "", script: str = "", **values: object) -> str:
    """One file that needs nothing else, and may load nothing. `style` adds to the common one."""
    style = asset("report.css") + style
    policy = ["default-src 'none'", f"style-src {_hash_source(style)}"]
    if script:
        policy.append(f"script-src {_hash_source(script)}")
    policy += ["img-src data:", "base-uri 'none'", "form-action 'none'"]
    return render(template, style=style, script=script, policy="; ".join(policy), **values)


def asset(name: str) -> str:
    return files("reports").joinpath("assets", name).read_text(encoding="utf-8")


def _hash_source(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
