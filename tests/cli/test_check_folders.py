"""`check` on a compiletest suite, on a Cargo package, and beside another compiler."""

import json
import os
from pathlib import Path

import pytest

from tests.support import ROOT, harness
from tests.tampering import tampering

SUITE = ROOT / "tests/corpus/suite"
PACKAGE = {
    "Cargo.toml": """
        [package]
        name = "demo"
        version = "0.1.0"
        edition = "2018"
        [features]
        default = ["wide"]
        wide = []
        [dependencies]
        helper = { path = "../helper" }
    """,
    "src/lib.rs": """
        mod shapes;
        macro_rules! later { ($($t:tt)*) => { $($t)* } }
        macro_rules! bare { (|$x:ident| $e:expr) => { { let $x = 1; $e } } }
        pub fn foreign(value: helper::Foreign) -> usize { (move || value.name.len())() }
        pub fn hidden(pair: (u8, u8)) -> u8 { later!(|| pair.0)() }
        pub fn no_closure() -> u8 { bare!(|one| one) }
        pub use shapes::area;
    """,
    "src/shapes.rs": """
        pub struct Shape { #[cfg(feature = "wide")] pub width: u64, pub height: u8 }
        pub fn area(shape: Shape) -> u8 { (move || shape.height)() }
        #[cfg(not(feature = "wide"))] fn unused() { || 1; }
    """,
    "../helper/Cargo.toml": '[package]\nname = "helper"\nversion = "0.1.0"\n',
    "../helper/src/lib.rs": "pub struct Foreign { pub name: String }",
}


def records_of(done):
    records = [json.loads(line) for line in done.stdout.splitlines()]
    return {(Path(each["path"]).name, each["revision"]): each for each in records}


def facts(record):
    return [
        (c["outcome"], c["comparison"], [e["place"] for e in c["rustc"]])
        for c in record["closures"]
    ]


@pytest.fixture(scope="module")
def suite(toolchain, tmp_path_factory):
    out = tmp_path_factory.mktemp("suite")
    done = harness("check", SUITE, "--json", "--toolchain", toolchain.spec, "--out", out)
    assert done.returncode == 0, done.stderr
    return records_of(done), done, out


def test_each_revision_has_its_edition_and_its_cfg(suite):
    records = suite[0]
    assert facts(records["revisions.rs", "old"]) == [("agreed", "full", ["pair[]"])]
    assert facts(records["revisions.rs", "new"]) == [("agreed", "full", ["pair[(0, 0)]"])]
    assert records["no-edition.rs", None]["edition"] == 2015


def test_auxiliary_crates_are_built_and_only_harmless_flags_are_taken(suite):
    record = suite[0]["with-crates.rs", None]
    assert record["accepted"]
    assert facts(record) == [("agreed", "first-pass", ["shape[(0, 0),(0, 0)]"])]
    assert [note.split("`")[1] for note in record["notes"]] == [
        "-Zcodegen-backend=/no/such.so",
        "-Clinker=false",
    ]


def test_type_errors_and_unstable_syntax_cost_no_file(suite):
    records, done, out = suite
    outside, inside = records["type-errors.rs", None]["closures"]
    assert (outside["outcome"], outside["comparison"]) == ("agreed", "full")
    assert inside["comparison"] != "full" and "rustc rejects line 8" in inside["reason"]
    assert [each[:2] for each in facts(records["unstable.rs", None])] == [
        ("agreed", "full"),
        ("agreed", "first-pass"),
    ]
    assert "could not be checked" not in done.stderr
    assert "Why not in full" in (out / "report.html").read_text("utf-8")


def test_a_closure_in_a_module_is_placed_in_its_own_file(suite):
    [inner], [after] = (suite[0][name, None]["closures"] for name in ("inner.rs", "main.rs"))
    assert (inner["line"], inner["column"], inner["comparison"]) == (4, 13, "full")
    assert (after["line"], after["column"], after["outcome"]) == (2, 47, "agreed")


@pytest.mark.parametrize("fault", ["mode", "projection", "order"])
def test_a_wrong_capture_is_seen_from_the_first_pass(fault, wrapper, tmp_path):
    (tmp_path / "a.rs").write_text(
        "macro_rules! m { ($($t:tt)*) => { $($t)* } }\n"
        "fn f(mut x: (u8, u8), y: u8) { || m!(x.0 = x.1 + y); }"
    )
    done = harness("check", tmp_path, "--json", "--toolchain", tampering(wrapper, fault))
    [record] = records_of(done).values()
    assert (done.returncode, facts(record)[0][:2]) == (1, ("mismatched", "first-pass"))


def test_a_baseline_shows_a_change_that_the_model_cannot(wrapper, toolchain, tmp_path):
    (path := tmp_path / "a.rs").write_text(
        "macro_rules! m { ($($t:tt)*) => { $($t)* } }\nfn f(mut x: u8) { || m!(x = 1); }"
    )
    patched = tampering(wrapper, "mode")
    done = harness("check", path, "--toolchain", patched, "--baseline", toolchain.spec)
    assert done.returncode == 1 and "a.rs:2:19: the compilers differ" in done.stdout
    assert harness("check", path, "--toolchain", patched, "--baseline", patched).returncode == 0


def test_what_cannot_be_read_stops_nothing(toolchain, tmp_path):
    (tmp_path / "good.rs").write_text("fn f(x: u8) { || x; }")
    (tmp_path / "broken.rs").write_text("fn f( {")
    (tmp_path / "binary.rs").write_bytes(bytes(range(256)))
    (tmp_path / "loop").symlink_to(tmp_path)
    os.mkfifo(tmp_path / "pipe.rs")
    done = harness("check", tmp_path, "--toolchain", toolchain.spec)
    assert done.returncode == 0
    assert done.stdout.split() == ["1", "agreed.", "4", "paths", "could", "not", "be", "checked."]


def test_a_package_is_checked_through_cargo_and_left_as_it_was(local_toolchain, tmp_path):
    for name, text in PACKAGE.items():
        path = (tmp_path / "demo" / name).resolve()
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    before = sorted(tmp_path.rglob("*"))
    done = harness(
        "check", "demo", "--json", "--sizes", "--toolchain", local_toolchain.spec, cwd=tmp_path
    )
    assert done.returncode == 0, done.stderr
    assert "build scripts" in done.stderr and sorted(tmp_path.rglob("*")) == before

    root, shapes = (records_of(done)[name, None] for name in ("lib.rs", "shapes.rs"))
    assert (shapes["path"], shapes["edition"]) == ("demo/src/shapes.rs", 2018)
    assert facts(shapes) == [("agreed", "full", ["shape[]"])]
    assert [each[:2] for each in facts(root) if each[1]] == [("agreed", "first-pass")] * 2
    [size] = shapes["sizes"]
    assert (size["in_2018"], size["in_2021"]) == (16, 1)
    assert size["model"][0] <= 16 <= size["model"][1]


def test_a_closure_that_means_something_else_in_2018_has_its_own_size(local_toolchain, tmp_path):
    (tmp_path / "Cargo.toml").write_text(
        '[package]\nname = "a"\nversion = "0.1.0"\nedition = "2021"\n[lib]\npath = "a.rs"\n'
    )
    (tmp_path / "a.rs").write_text(
        'pub fn f(x: (u8, u8), y: u8) { (move || x.0)(); (move || panic!("{y}"))() }'
    )
    done = harness("check", tmp_path, "--json", "--sizes", "--toolchain", local_toolchain.spec)
    [record] = records_of(done).values()
    sizes = [(each["in_2018"], each["in_2021"]) for each in record["sizes"]]
    assert (done.returncode, sizes) == (0, [(2, 1), (None, 1)])
