"""rustc's JSON lines, with only the fields that are read: the decoder skips the others."""

import msgspec

from oracle.errors import UnreadableOutput, one_line

SOURCE_NAME = "case.rs"
ICE_LEVEL = "error: internal compiler error"


class Span(msgspec.Struct, gc=False):
    file_name: str
    byte_start: int
    byte_end: int
    line_start: int
    column_start: int
    is_primary: bool
    label: str | None = None
    suggested_replacement: str | None = None
    expansion: "Expansion | None" = None


class Expansion(msgspec.Struct, gc=False):
    span: Span
    macro_decl_name: str


class Code(msgspec.Struct, gc=False):
    code: str


class Child(msgspec.Struct, gc=False):
    level: str
    message: str
    spans: list[Span]


class Message(msgspec.Struct, gc=False):
    level: str
    message: str
    spans: list[Span]
    children: list[Child]
    code: Code | None = None
    rendered: str | None = None


class _Kind(msgspec.Struct, gc=False):
    message_type: str = msgspec.field(name="$message_type", default="diagnostic")
    # Only a diagnostic has these, whatever has become of its type.
    spans: msgspec.Raw = msgspec.Raw()
    children: msgspec.Raw = msgspec.Raw()


_decoder = msgspec.json.Decoder(Message)
_DAMAGE = (msgspec.DecodeError, UnicodeDecodeError, RecursionError)


def decode(line: bytes) -> Message | None:
    """None if the line is not a JSON diagnostic."""
    try:
        return _decoder.decode(line)
    except _DAMAGE:
        return None


def is_other_message(line: bytes) -> bool:
    """Whether the line is well-formed, and of a type that rustc prints for build tools."""
    try:
        kind = msgspec.json.decode(line, type=_Kind)
    except _DAMAGE:
        return False
    return kind.message_type != "diagnostic" and not (kind.spans and kind.children)


def call_site(span: Span) -> Span | None:
    """Where the source file has this span: for one in a macro, the outermost call."""
    while span.expansion is not None:
        if span.file_name == SOURCE_NAME and span.expansion.macro_decl_name.startswith("desugar"):
            break
        span = span.expansion.span
    return span if span.file_name == SOURCE_NAME else None


def primary_span(spans: list[Span]) -> Span | None:
    for span in spans:
        if span.is_primary and (site := call_site(span)) is not None:
            return site
    return None


def unreadable(problem: str, line: bytes | str) -> UnreadableOutput:
    return UnreadableOutput(
        f"cannot read rustc's output ({problem}); use another --toolchain, "
        f"or report this line: {one_line(line)}"
    )
