"""The attributes that Jenkins's `junit-10.xsd` allows on the elements that we write."""

from xml.etree import ElementTree

_TOTALS = {"name", "time", "tests", "failures", "errors"}
_ALLOWED = {
    "testsuites": _TOTALS,
    "testsuite": _TOTALS | {"skipped", "timestamp", "file", "package"},
    "testcase": {"name", "time", "classname", "group"},
    "property": {"name", "value"},
    **{tag: {"type", "message"} for tag in ("failure", "error", "skipped")},
    **{tag: set() for tag in ("properties", "system-out", "system-err")},
}


def forbidden_in_junit(path):
    elements = ElementTree.parse(path).iter()
    return [(e.tag, name) for e in elements for name in e.attrib if name not in _ALLOWED[e.tag]]
