"""`check` leaves the user's files alone, goes on past odd ones, and refuses what is too much."""

import json
import os
import resource
from pathlib import Path

import pytest

from harness.reader.directives import directives_of, is_of_a_suite
from harness.sources.folders import with_modules
from oracle.cargo import CargoError, Package
from oracle.mirror import Mirror
from tests.support import harness

CLOSURE = "pub fn first(p: (String, String)) -> impl FnOnce() -> String { move || p.0 }\n"
WRITER = 'fn main() { std::fs::write("generated.rs", "").unwrap(); }'
CONFLICT = "fn f(mut p: (u8, String)) { let mut c = || p.0 += 1; let r = &p.0; c(); drop(r); }"


def manifest(name, rest=""):
    return f'[package]\nname = "{name}"\nversion = "0.1.0"\nedition = "2021"\n{rest}\n'


def write(top, files):
    """A `Path` stands for a link, and `TOP` for the folder's absolute path."""
    for name, content in files.items():
        (path := top / name).parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, Path):
            path.symlink_to(str(content).replace("TOP", str(top)))
        else:
            path.write_text(content.replace("TOP", str(top)))


def snapshot(top):
    """A folder's time shows a file that was made and deleted again."""
    paths = [top, *[Path(at, name) for at, dirs, files in os.walk(top) for name in dirs + files]]
    return {p: (p.lstat().st_mtime_ns, p.is_file() and p.read_bytes()) for p in paths}


def closures(done):
    records = map(json.loads, done.stdout.splitlines())
    return [
        (Path(record["path"]).name, each["outcome"], [c["place"] for c in each["rustc"] or ()])
        for record in records
        for each in record["closures"]
    ]


def long(*values, id):
    return pytest.param(*values, id=id, marks=pytest.mark.long)


TREES = [
    pytest.param(
        {
            "app/Cargo.toml": manifest("app", '[lib]\npath = "../common/lib.rs"'),
            "app/Cargo.lock": Path("TOP/locks/Cargo.lock"),
            "locks/readme": "",
            "common/lib.rs": '#[path = "../more/x.rs"] pub mod x;',
            "common/harness-joined.rs": "theirs",
            "more/x.rs": CLOSURE,
        },
        id="outside",
    ),
    long(
        {"app/Cargo.toml": manifest("app", '[lib]\npath = "TOP/lib.rs"'), "lib.rs": CLOSURE},
        id="absolute",
    ),
    long(
        {
            "root/Cargo.toml": '[workspace]\nmembers = ["../app"]',
            "app/Cargo.toml": manifest("app", 'workspace = "TOP/root"'),
            "app/src": Path("TOP/sources"),
            "app/up": Path(".."),
            "app/loop": Path("loop"),
            "sources/lib.rs": CLOSURE,
        },
        id="member",
    ),
    long(
        {
            "app/Cargo.toml": manifest(
                "app", '[dependencies]\na = { path = "../link" }\nb = { path = "TOP/b" }'
            ),
            "app/src/lib.rs": CLOSURE,
            "app/build.rs": WRITER,
            "app/generated.rs": Path("TOP/kept.rs"),
            "kept.rs": "theirs",
            "link": Path("TOP/a"),
            **{f"{name}/Cargo.toml": manifest(name) for name in "ab"},
            **{f"{name}/build.rs": WRITER for name in "ab"},
            **{f"{name}/src/lib.rs": "" for name in "ab"},
        },
        id="build-scripts",
    ),
]


@pytest.mark.parametrize("files", TREES)
def test_no_file_of_the_user_is_made_or_changed(files, local_toolchain, tmp_path):
    write(tmp_path, files)
    before = snapshot(tmp_path)
    done = harness(
        "check", "app", "--json", "--sizes", "--toolchain", local_toolchain.spec, cwd=tmp_path
    )
    assert snapshot(tmp_path) == before
    assert done.returncode == 0, done.stderr
    assert [each[1:] for each in closures(done)] == [("agreed", ["p[(0, 0)]"])]


ROAMER = """
use std::{env, fs, path::Path};
fn main() {
    assert_eq!(fs::read_to_string("../include/api.h").unwrap(), "theirs");
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    assert_eq!(fs::read_to_string(root.join("proto/a.proto")).unwrap(), "theirs");
    for path in ["../include/api.h", "../include/new.h", "../linked/b.h", "../../README.md"] {
        fs::write(path, "ours").unwrap();
    }
    fs::write(root.join("proto/a.proto"), "ours").unwrap();
    // A path that no scan of this text could find.
    let _ = fs::write(root.join("h.terces".chars().rev().collect::<String>()), "ours");
}
"""


def test_a_build_script_reads_and_writes_around_its_package_in_the_copy(local_toolchain, tmp_path):
    theirs = ["repo/include/api.h", "repo/proto/a.proto", "repo/secret.h", "far/b.h", "README.md"]
    files = {
        "repo/app/Cargo.toml": manifest("app"),
        "repo/app/build.rs": ROAMER,
        "repo/app/src/lib.rs": '#![doc = include_str!("../../../README.md")]\n' + CLOSURE,
        "repo/linked": Path("TOP/far"),
        ".cargo/config.toml": '[build]\ntarget-dir = "TOP/target"\nbuild-dir = "TOP/build"',
    }
    write(tmp_path, files | dict.fromkeys(theirs, "theirs"))
    before = snapshot(tmp_path)
    done = harness(
        "check", ".", "--json", "--jobs=1", "--toolchain", local_toolchain.spec,
        cwd=tmp_path / "repo", env={"CARGO_RESOLVER_LOCKFILE_PATH": f"{tmp_path}/far/Cargo.lock"},
    )  # fmt: skip
    assert snapshot(tmp_path) == before
    assert closures(done) == [("lib.rs", "agreed", ["p[(0, 0)]"])], done.stderr


def built(folder, toolchain, *flags):
    with Package(folder, toolchain, 60) as package:
        package.copy()
        return [call.status for call in package.build(flags, link=True)]


ELSEWHERE = """
resolver.lockfile-path = "TOP/locks/Cargo.lock"
build.target-dir = "TOP/target"
build.build-dir = "TOP/build"
"""


@pytest.mark.parametrize("place", ["app/.cargo/config.toml", "home/config.toml", "given.toml"])
def test_no_setting_sends_output_out_of_the_copy(place, local_toolchain, tmp_path, monkeypatch):
    write(tmp_path, {"app/Cargo.toml": manifest("app"), "app/src/lib.rs": "", place: ELSEWHERE})
    monkeypatch.setenv("CARGO_HOME", str(tmp_path / "home"))
    flags = ["--config", str(tmp_path / place)] if place == "given.toml" else []
    assert built(tmp_path / "app", local_toolchain, *flags) == [0]
    made = [*tmp_path.glob("*"), *tmp_path.glob("app/*")]
    assert not {"locks", "target", "build", "Cargo.lock"} & {path.name for path in made}


def test_a_build_script_is_not_run_in_a_package_that_was_not_copied(local_toolchain, tmp_path):
    files = {
        "app/Cargo.toml": manifest("app", '[dependencies]\na = { path = "../a" }'),
        "b/build.rs": WRITER,
        **{f"{name}/Cargo.toml": manifest("a") for name in "ab"},
        **{f"{name}/src/lib.rs": "" for name in ("app", "a", "b")},
    }
    write(tmp_path, files)
    before = snapshot(tmp_path)
    with pytest.raises(CargoError, match=f"outside the copy, in {tmp_path}/b;"):
        built(tmp_path / "app", local_toolchain, f'--config=paths=["{tmp_path}/b"]')
    assert snapshot(tmp_path) == before


def test_the_copy_has_what_is_named_and_no_link_out_of_it(tmp_path):
    named = {
        "Cargo.toml": manifest("outer"),
        "src/main.rs": "",
        ".cargo/config.toml": 'include = ["more.toml"]',
        ".cargo/more.toml": 'source.own.directory = "TOP/vendor"',
        "vendor/a/.cargo-checksum.json": "",
        "crates/app/Cargo.toml": manifest("app", 'readme = "../../docs/app.md"'),
        "crates/app/src/lib.rs": '\'"\'; #[path = "../../shared.rs"] mod a; "../"; "big";',
        "crates/app/build.rs": 'format!("{}/../../c/{name}.c"); "../../made/new.h";',
        "crates/shared.rs": 'mod inner; include!("table.in");',
        "c/a.c": '#include "../headers/a.h"',
        **dict.fromkeys(["docs/app.md", "crates/inner.rs", "crates/table.in", "headers/a.h"], ""),
    }
    others = dict.fromkeys(["big/a.rs", "crates/other/a.rs", "docs/b.md", "made/old.h"], "")
    links = {"crates/app/out": Path("TOP/made/none"), "crates/near": Path("TOP/big")}
    write(user := tmp_path / "user", named | others | links)
    mirror = Mirror(tmp_path / "scratch")
    mirror.add(user / "crates/app")
    copied = list(mirror.of(user).rglob("*"))
    assert {str(p.relative_to(mirror.of(user))) for p in copied if p.is_file()} == set(named)
    assert [p.resolve() for p in copied if p.is_symlink()] == [mirror.of(user / "made/none")]
    assert mirror.of(user / "made").is_dir()
    assert str(mirror.of(user / "vendor")) in mirror.of(user / ".cargo/more.toml").read_text()


@pytest.mark.long
@pytest.mark.parametrize("option", ["--manifest-path=", "-m"])
def test_cargo_is_not_sent_out_of_the_copy(option, local_toolchain, tmp_path):
    write(tmp_path, {"Cargo.toml": manifest("app"), "src/lib.rs": CLOSURE})
    before, flag = snapshot(tmp_path), f"--cargo-flag={option}{tmp_path}/Cargo.toml"
    done = harness("check", tmp_path, flag, "--toolchain", local_toolchain.spec)
    assert (done.returncode, snapshot(tmp_path)) == (2, before)
    assert "outside the copy" in done.stderr


def test_every_build_of_a_crate_counts_and_each_closure_once(local_toolchain, tmp_path):
    only = "#[cfg(test)] fn a(t: u8) { || t; }\n#[cfg(not(test))] fn b(n: u8) { || n; }"
    write(tmp_path, {"Cargo.toml": manifest("build_script_utils"), "src/lib.rs": CLOSURE + only})
    flags = ["--cargo-flag=--all-targets"] * 2
    flags += ["--toolchain", local_toolchain.spec]
    # With this, cargo has rustc print JSON lines that are no diagnostics.
    lints = {"CARGO_UNSTABLE_CARGO_LINTS": "true"}
    done = harness("check", tmp_path, "--captures", *flags, env=lints)
    assert done.returncode == 0, done.stderr
    shown = [line.split(":")[1] for line in done.stdout.splitlines() if line.endswith(": agreed")]
    assert shown == ["1", "2", "3"] and "3 agreed." in done.stdout and "`p.0`" in done.stdout


def test_an_odd_file_is_left_out_with_a_reason(toolchain, tmp_path):
    odd = {
        "windows.rs": "#![cfg(windows)]\n" + CLOSURE,
        "bench.rs": "#![feature(test)] #[bench] fn b() { || 1; }",
        "attr.rs": "#[cfg_attr(all(), cfg(any()))]\n" + CLOSURE,
    }
    hidden = "mod m { #![cfg(windows)] fn f() { || 1; } } #[cfg_attr(unix, test)] fn t() { || 1; }"
    hidden += " fn g() { { #![cfg(windows)] || 1; } }"
    plain = {"a.rs": "// revisions are kept in the database\n" + CLOSURE + hidden}
    write(tmp_path, odd | plain)
    done = harness("check", tmp_path, "--json", "--jobs=1", "--toolchain", toolchain.spec)
    assert done.returncode == 0, done.stderr
    assert [c for c in closures(done) if c[1] != "unsupported"] == [
        ("a.rs", "agreed", ["p[(0, 0)]"])
    ]
    assert [name for name in odd if f"{name}: left out: rustc compiles" not in done.stderr] == []


@pytest.mark.parametrize("flag", ["-W help", "-Whelp", "-D help", "-C help", "--print cfg", "-V"])
def test_a_flag_that_stops_rustc_is_left_out(flag):
    [directives] = directives_of(f"//@ compile-flags: {flag} -O")
    assert directives.flags == ("-O",) and directives.left_out


@pytest.mark.parametrize(
    "comment",
    [
        "// revisions are kept in the database",
        "// revisions: see the log",
        "// edition: 2018 was the first",
        "// compile-flags: none are needed",
        "// run-pass tests live elsewhere",
        "// aux-build is slow",
        "//@author me",
        "//~~~~~~~~",
    ],
)
def test_an_ordinary_comment_is_no_directive(comment):
    assert not is_of_a_suite(comment) and directives_of(comment) == directives_of("")


def test_a_switch_that_rustc_takes_once_is_given_once():
    assert directives_of("//@ compile-flags: --test --test")[0].flags == ("--test",)


def test_a_long_table_of_alternatives_is_not_nesting():
    text = f"fn f(x: u16) {{ let ({' | '.join(map(str, range(5000)))} | _) = x; }}"
    assert with_modules(Path("a.rs"), text).text == text


def test_directives_without_the_at_sign_still_count():
    text = "// revisions: a b\n//[b] edition:2018\n// compile-flags: -O\n"
    assert [(each.edition, each.flags) for each in directives_of(text)] == [
        ("", ("--cfg=a", "-O")),
        ("2018", ("--cfg=b", "-O")),
    ]


@pytest.mark.parametrize(
    ("text", "mend"),
    [
        pytest.param(CONFLICT, "c();", id="borrows"),
        long("fn f(x: u8) { || x; let; }", "let;", id="syntax"),
    ],
)
def test_what_only_the_baseline_rejects_is_a_finding(text, mend, wrapper, toolchain, tmp_path):
    lax = wrapper(f"""
        def before():
            if {mend!r} in source:
                with open("case.rs", "w") as out:
                    out.write(source.replace({mend!r}, ""))
    """)
    write(tmp_path, {"a.rs": text})
    done = harness("check", tmp_path / "a.rs", "--toolchain", lax, "--baseline", toolchain.spec)
    assert done.returncode == 1, done.stderr
    assert "a.rs: rustc accepts what the baseline rejects" in done.stdout


def capped():
    resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


def doubling(times):
    twice = '#[path = "m{0}.rs"] mod a; #[path = "m{0}.rs"] mod b;'
    files = {f"m{at}.rs": twice.format(at + 1) for at in range(1, times)}
    return {"lib.rs": twice.format(1), **files, f"m{times}.rs": ""}


TOO_MUCH = {
    "parentheses": ({"lib.rs": f"fn f() {{ || {'(' * 10**5}{')' * 10**5}; }}"}, "512 nested"),
    "unclosed": ({"lib.rs": "fn f() { || " + "(" * 10**5}, "512 nested"),
    "operators": ({"lib.rs": f"fn f() {{ || {'!' * 10**5}true; }}"}, "2,048 levels"),
    "strings": ({"lib.rs": 'r#"' * 10**5}, "512 raw strings"),
    "revisions": ({"lib.rs": f"//@ revisions: {' '.join(map(str, range(2000)))}"}, "1,024 rev"),
    "doubling": (doubling(30), "256 modules from one file"),
    "chain": (
        {f"{at or 'lib'}.rs": f'#[path = "{at + 1}.rs"] mod a;' for at in range(40)},
        "32 levels of module files",
    ),
}


def refusals(stderr):
    return {Path(line.split()[1]).parts[0].strip(":"): line for line in stderr.splitlines()}


@pytest.mark.parametrize("form", ["file", "package", long("folder", id="folder")])
def test_check_refuses_what_is_past_a_limit(form, local_toolchain, tmp_path):
    for name, (files, _) in TOO_MUCH.items():
        write(tmp_path / name / "src", files)
        write(tmp_path / name, {"Cargo.toml": manifest(name)} if form == "package" else {})
    paths = [f"{name}/src/lib.rs" if form == "file" else name for name in TOO_MUCH]
    arguments = [*paths, "--jobs=1", "--toolchain", local_toolchain.spec]
    done = harness("check", *arguments, cwd=tmp_path, preexec_fn=capped)
    assert done.returncode == (3 if form == "folder" else 2), done.stderr
    said = refusals(done.stderr)
    for name, (_, limit) in TOO_MUCH.items():
        assert f"over the limit of {limit}" in said[name]


def test_explain_refuses_what_is_past_a_limit(tmp_path):
    names = ["parentheses", "unclosed", "operators", "strings"]
    for name in names:
        write(tmp_path / name, TOO_MUCH[name][0])
    done = harness("explain", *[f"{n}/lib.rs" for n in names], cwd=tmp_path, preexec_fn=capped)
    assert done.returncode == 2
    assert [name for name in names if "over the limit" not in refusals(done.stderr)[name]] == []
