"""`report.html`."""

from collections.abc import Sequence

from jinja2 import Template

_PAGE = """<!doctype html><meta charset="utf-8"><title>harness</title><h1>{{ verdict }}</h1>
{% for title, seed, source, rows in findings %}<h2>{{ title }}</h2>
<code>harness reproduce {{ seed }}</code><pre>{{ source }}</pre>
<table><tr><th>model<th>rustc{% for m, r in rows %}<tr><td>{{ m }}<td>{{ r }}{% endfor %}</table>
{% endfor %}"""


def page(verdict: str, findings: Sequence[tuple[str, str, str, list[tuple[str, str]]]]) -> str:
    html: str = Template(_PAGE, autoescape=True).render(verdict=verdict, findings=findings)
    return html
