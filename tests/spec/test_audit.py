"""The claims against the real compiler, and the command around them."""

import json
from collections.abc import Callable
from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

from harness.cli.spec import spec
from harness.engine.tested import CompilerUnderTest
from harness.spec import documents
from harness.spec.audit import audit, try_claim
from harness.spec.documents import Claim, Document, load_documents
from harness.spec.results import Outcome, exit_status
from oracle.compiler import Compiler
from oracle.toolchain import Toolchain
from reports.spec import spec_page

WRITE = "let mut n = 0u8;\nlet c = || n = 1;"
RIGHT = Claim("t/right", "It <b>borrows</b>.", WRITE, captures=("n[] Mutable",))
WRONG = Claim("t/wrong", "It moves.", WRITE, captures=("n[] ByValue",), erratum="It borrows.")
TEXT = Document("Text", "A text", "https://example.org/text", (RIGHT, WRONG))


@pytest.fixture
def app(monkeypatch: pytest.MonkeyPatch) -> typer.Typer:
    monkeypatch.setattr(documents, "load_documents", lambda: [TEXT])
    app = typer.Typer()
    app.command()(spec)
    return app


@pytest.mark.long
def test_exactly_the_known_claims_part(releases: list[Toolchain]) -> None:
    described = [each for each in releases if each.release >= (1, 95, 0)]
    if not described:
        pytest.skip("the errata describe Rust 1.95 and later")
    for toolchain in described:
        with Compiler(toolchain, 120) as compiler:
            assert_only_errata_part(compiler)


def assert_only_errata_part(compiler: Compiler) -> None:
    results = audit(load_documents(), CompilerUnderTest(compiler))
    assert {each.claim.id: each.outcome for each in results} == {
        each.claim.id: Outcome.PARTS if each.erratum else Outcome.HOLDS for each in results
    }
    assert [each.claim.id for each in results if not each.compared and not each.claim.verdict] == []


def test_a_wrong_text_comes_first_and_is_no_failure(
    app: typer.Typer, toolchain: Toolchain, tmp_path: Path
) -> None:
    done = CliRunner().invoke(app, ["--toolchain", toolchain.spec, "--out", str(tmp_path)])
    assert done.exit_code == 0
    assert done.stdout.index("Known: It borrows.") < done.stdout.index("t/right")
    assert "on 1 of 2 claims" in (tmp_path / "spec.html").read_text(encoding="utf-8")


def test_a_compiler_that_differs_from_the_model_fails(
    app: typer.Typer, wrapper: Callable[[str], Path], tmp_path: Path
) -> None:
    rustc = wrapper("def alter(stderr): return stderr.replace('-> Mutable', '-> Immutable')")
    done = CliRunner().invoke(app, ["--toolchain", str(rustc), "--out", str(tmp_path), "--json"])
    first = json.loads(done.stdout.splitlines()[0])
    assert (done.exit_code, first["outcome"]) == (1, "mismatched")
    assert first["rustc"] == [{"place": "n[]", "mode": "Immutable"}]


def test_a_verdict_alone_compares_nothing(compiler: Compiler) -> None:
    result = try_claim(
        TEXT, Claim("t/ok", "Fine.", WRITE, verdict="accepted"), CompilerUnderTest(compiler)
    )
    assert (result.outcome, result.model.words) == (Outcome.HOLDS, ("no opinion",))
    assert exit_status([result]) == 3


@pytest.mark.parametrize(
    "claim",
    [
        Claim("t/typo", "Moved.", "drop(missing);", verdict="rejected", error="E0382"),
        Claim("t/future", "Fine.", WRITE, verdict="accepted", since=999),
    ],
)
def test_an_unrelated_failure_confirms_nothing(compiler: Compiler, claim: Claim) -> None:
    assert try_claim(TEXT, claim, CompilerUnderTest(compiler)).outcome is Outcome.UNCHECKED


def test_the_page_escapes_and_loads_nothing(compiler: Compiler) -> None:
    page = spec_page(audit([TEXT], CompilerUnderTest(compiler)), "<script>")
    assert "It &lt;b&gt;borrows" in page
    assert not any(loader in page for loader in ("<script", " src=", "url(", "@import"))
