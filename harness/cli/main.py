"""The `harness` command."""

import signal
import sys
from typing import Annotated

import typer

from harness import __version__
from harness.cli import check, doctor, explain, fuzz, image, report, reproduce, selftest, spec
from harness.errors import BadInput, HarnessFault, as_a_bug
from oracle.errors import BadToolchain, OracleError

app = typer.Typer(
    help="A differential tester for Rust closure capture (RFC 2229).",
    no_args_is_help=True,
    add_completion=False,
    # Plain help, since importing rich would double the time that it takes.
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    fuzz.fuzz,
    reproduce.reproduce,
    check.check,
    explain.explain,
    report.report,
    spec.spec,
    selftest.selftest,
    doctor.doctor,
):
    app.command()(command)
app.add_typer(image.app, name="image")


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"harness {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    pass


def main() -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    try:
        app(prog_name="harness")
    except (BadInput, BadToolchain) as error:
        _fail(str(error), 2)
    except (HarnessFault, OracleError, OSError) as error:
        _fail(str(error), 3)
    except Exception as error:
        # Python's own exit code, 1, would read as a finding.
        _fail(as_a_bug(error), 3)


def _fail(message: str, status: int) -> None:
    typer.echo(f"error: {message}", err=True)
    sys.exit(status)
