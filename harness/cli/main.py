"""The `harness` command."""

import errno
import os
import platform
import signal
import sys
from typing import Annotated

import typer

from harness import __version__
from harness.cli import (
    check,
    doctor,
    explain,
    fuzz,
    image,
    known,
    report,
    reproduce,
    selftest,
    spec,
    suite,
)
from harness.cli.printing.streams import guard_streams
from harness.errors import BadInput, HarnessFault, as_a_bug
from harness.wording import printable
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
    known.known,
    spec.spec,
    suite.suite,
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
    if platform.system() == "Windows":
        _fail("harness does not run on Windows itself; run it in WSL 2, or on Linux", 3)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    guard_streams()
    plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    try:
        app(prog_name="harness", color=False if plain else None)
    except (BadInput, BadToolchain) as error:
        _fail(str(error), 2)
    except OSError as error:
        _fail(f"{error}; raise `ulimit -n`" if error.errno == errno.EMFILE else str(error), 3)
    except (HarnessFault, OracleError) as error:
        _fail(str(error), 3)
    except Exception as error:
        # Python's own exit code, 1, would read as a finding.
        _fail(as_a_bug(error), 3)


def _fail(message: str, status: int) -> None:
    typer.echo(f"error: {printable(message)}", err=True)
    sys.exit(status)
