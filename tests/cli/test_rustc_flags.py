import pytest
from msgspec.structs import replace

from harness import __version__
from harness.campaign.config import load_config
from harness.campaign.options import make_plan
from harness.campaign.resuming import resumed
from harness.campaign.reviewing.merging import load_run, merge
from harness.campaign.storage.store import Run
from harness.campaign.workers.remote import fingerprint, inspect_worker
from harness.errors import BadInput
from harness.options import Options
from oracle.errors import BadToolchain
from oracle.flags import with_flags
from tests.support import fuzz, harness

FLAGS = ("--cfg=one", "--cfg=two")


def test_every_compile_of_a_run_has_the_flags(wrapper, tmp_path):
    log = tmp_path / "log"
    rustc = wrapper(f"def before(): print(*args, file=open({str(log)!r}, 'a'), flush=True)")
    done, _ = fuzz(tmp_path / "out", rustc, *(f"--rustc-flag={flag}" for flag in FLAGS), count=5)
    assert done.returncode == 0
    assert "Flags: --cfg=one --cfg=two" in done.stderr
    assert {" ".join(FLAGS) in line for line in log.read_text().splitlines()} == {True}
    assert load_run(tmp_path / "out", print).toolchains[0].flags == FLAGS


def test_the_flags_stay_with_a_run(local_toolchain):
    flagged = replace(local_toolchain, flags=FLAGS)
    run = Run(make_plan(Options(seed="5"), [flagged]), (flagged,), __version__, "")
    for options in (Options(), Options(rustc_flag=[*FLAGS])):
        assert resumed(run, options).toolchains == (flagged,)
    with pytest.raises(BadInput, match="started with --rustc-flag=--cfg=one --rustc-flag="):
        resumed(run, Options(rustc_flag=["--cfg=one"]))
    assert inspect_worker(fingerprint(), [flagged])[flagged].flags == FLAGS
    other = replace(run, plan=replace(run.plan, seed=6))
    assert merge([run, other]).toolchains == (flagged,)
    with pytest.raises(BadInput, match="different --rustc-flag"):
        merge([run, replace(other, toolchains=(local_toolchain,))])


def test_a_config_file_has_them(tmp_path):
    (tmp_path / "c.yaml").write_text("rustc_flag: [--cfg=one, --cfg=two]")
    assert load_config(tmp_path / "c.yaml").rustc_flag == [*FLAGS]


@pytest.mark.parametrize(
    ("flag", "cause"),
    [
        ("--nonsense", "Unrecognized option: 'nonsense'"),
        ("--edition=2018", "more than once"),
        ("-C opt-level=1", "a --rustc-flag of its own"),
        ("", "not a flag"),
    ],
)
def test_a_refused_flag_is_named(flag, cause, toolchain):
    with pytest.raises(BadToolchain, match=cause):
        with_flags(toolchain, [flag])


@pytest.mark.parametrize("command", ["fuzz", "check -", "reproduce 7", "selftest", "spec"])
def test_a_refused_flag_is_bad_input(command, toolchain, tmp_path):
    args = ["--toolchain", toolchain.spec, "--rustc-flag=-Znonsense"]
    done = harness(*command.split(), *args, cwd=tmp_path, input="|| 1;")
    assert done.returncode == 2
    assert "refuses -Znonsense (unknown unstable option" in done.stderr
