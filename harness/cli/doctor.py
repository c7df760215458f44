"""`harness doctor`: what this machine has, and whether the oracle works on it."""

import typer

from harness import options as shared


def doctor(toolchain: shared.Toolchain = None) -> None:
    """Check Python, the compilers, Docker and valgrind; dump a closure and link a program."""
    import platform

    from oracle.compiler import Compiler
    from oracle.containers import engine
    from oracle.errors import OracleError
    from oracle.health import check_analyzer, check_dump, check_link, valgrind_state
    from oracle.toolchain import (
        ORACLE_IMAGE,
        describe,
        find_toolchain,
        image_hint,
        local_toolchains,
    )

    _row("Python", f"{platform.python_version()} on {platform.system()} {platform.machine()}")
    found = [f"{local.version} ({local.spec})" for local in local_toolchains()]
    for line in found or ["none; install one from https://rustup.rs, or use Docker"]:
        _row("Local rustc", line)
    try:
        _row("Docker", f"engine {engine.version()}")
        built = engine.has_image(ORACLE_IMAGE)
        _row("Image", ORACLE_IMAGE if built else "not built; `harness image build` builds it")
    except OracleError as error:
        _row("Docker", str(error))

    chosen = find_toolchain(toolchain)
    typer.echo("\n".join(["", *describe(chosen), *image_hint(chosen), ""]))
    with Compiler(chosen, timeout=60) as compiler:
        check_dump(compiler)
        _row("Capture dump", "works")
        if chosen.can.hover:
            check_analyzer(compiler)
            _row(
                "Server", "starts, has the standard library's source, and shows closures and errors"
            )
            return
        try:
            check_link(compiler)
            _row("Link and run", "works")
        except OracleError as error:
            _row("Link and run", f"fails, which matters only for running programs: {error}")
        _row("valgrind", valgrind_state(compiler))


def _row(name: str, finding: str) -> None:
    typer.echo(f"{name + ':':<14}{finding}")
