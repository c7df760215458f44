"""What a bug report needs from the compiler."""

from oracle.compiler import Compiler


def test_a_backtrace_comes_only_when_asked_for(compiler: Compiler) -> None:
    program = "fn main() { missing }", 2021, ("-Ztreat-err-as-bug",)
    plain, traced = compiler.compile(*program), compiler.printed(*program, {}, run=False)
    assert plain.crash and "stack backtrace:" not in plain.crash.text
    assert "stack backtrace:" in traced


def test_the_verbose_version_names_the_host(compiler: Compiler) -> None:
    first, *rest = compiler.verbose_version().split("\n")
    assert first == compiler.toolchain.version
    assert any(line.startswith("host: ") for line in rest)
