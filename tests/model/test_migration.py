"""Right answers, checked with rustc, to cases that seeds rarely reach."""

import pytest

from harness.checks.migration import LINT, warnings_about
from harness.model.migration import Migration
from harness.model.predict import Analysis
from harness.model.quirks import QUIRKS
from harness.model.versions import NEWEST_CHECKED, rulebook_for
from harness.reader import read


def assert_both_warn(text, warns, compiler):
    book = rulebook_for(NEWEST_CHECKED).with_quirks([QUIRKS["lint-fears-inferred-lifetime"]])
    analysis = Analysis(read(text, "f.rs").case(2018), book)
    *_, outer = analysis.closures.values()
    assert bool(Migration(analysis).warnings(outer)) == warns
    said = compiler.compile(text, 2018, ["--emit=metadata"]).diagnostics
    assert any(each.code == LINT for each in said) == warns


@pytest.mark.parametrize(
    ("ty", "use", "warns"),
    [
        ("u8", "y", False),
        ("String", "y", False),
        ("Noisy", "&y", False),
        ("Noisy", "y", True),
        ("(&str, u8)", "y", True),
        ("&u8", "y", True),
        ("Box<dyn Fn()>", "&y", True),
    ],
)
def test_a_closure_that_another_only_names(ty, use, warns, compiler):
    text = f"""#![warn({LINT})]
        struct Noisy; impl Drop for Noisy {{ fn drop(&mut self) {{}} }}
        fn f(y: {ty}) {{ let c = || {{ {use}; }}; let d = move || {{ let _ = c; }}; }}
        fn main() {{}}"""
    assert_both_warn(text, warns, compiler)


def test_a_lifetime_is_seen_through_two_closures(compiler):
    text = f"""#![warn({LINT})]
        fn f(y: &u8) {{ let a = || {{ y; }}; let b = || {{ a; }}; move || {{ let _ = b; }}; }}
        fn main() {{}}"""
    assert_both_warn(text, True, compiler)


@pytest.mark.parametrize(("field", "warns"), [("T", True), ("&'static u8", False)])
def test_only_a_lifetime_of_the_variable_itself_is_feared(field, warns, compiler):
    text = f"""#![warn({LINT})]
        struct S<T>(Option<{field}>, String, *const T);
        fn f(y: S<&u8>) {{ let x = y; || {{ x.1; }}; }}
        fn main() {{}}"""
    assert_both_warn(text, warns, compiler)


def test_a_warning_is_about_one_of_two_closures_on_its_line(compiler):
    line = "fn f(x: (N, N)) { let c = || { drop(x.0); let d = || 1; }; }"
    text = f"#![warn({LINT})] struct N; impl Drop for N {{ fn drop(&mut self) {{}} }}\n{line}"
    said = compiler.compile(text, 2018, ["--emit=metadata", "--crate-type=lib"]).diagnostics
    closures = [(2, line.index("|| {") + 1), (2, line.index("|| 1") + 1)]
    assert [len(warnings_about(each, closures, said)) for each in closures] == [1, 0]
