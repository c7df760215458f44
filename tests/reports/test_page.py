"""`report.html`, in a real browser."""

import json
import shlex
import shutil
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NoReturn

import pytest
from msgspec.structs import replace
from playwright.sync_api import Browser, Page, expect, sync_playwright

from harness.campaign.storage.store import Night, Run
from harness.campaign.storage.tally import Tally
from harness.checks.soundness import TWINS, TWINS_COMPILING, TWINS_RUN
from harness.judge.triage.findings import HarmRun
from harness.wording import printable
from reports.publish import publish
from reports.soundness import soundness_of
from tests.reports.samples import (
    HOSTILE,
    SOURCE,
    STABLE,
    changed,
    finding,
    hostile_run,
    mixed_run,
    run,
)

Show = Callable[[Run], Page]


@pytest.fixture(scope="module")
def browser(absent: Callable[[str], NoReturn]) -> Iterator[Browser]:
    path = shutil.which("chromium") or shutil.which("chromium-browser") or absent("no chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def show(browser: Browser, tmp_path: Path) -> Iterator[Show]:
    """Opens a run's report, and fails the test on any console message or request."""
    address = (tmp_path / "report.html").as_uri()
    events: list[str] = []
    with browser.new_context(permissions=["clipboard-read", "clipboard-write"]) as context:
        page = context.new_page()
        page.on("console", lambda message: events.append(message.text))
        page.on("pageerror", lambda error: events.append(error.message))
        page.on("request", lambda request: events.append(request.url))

        def show(shown: Run) -> Page:
            publish(shown, tmp_path)
            page.goto(address)
            return page

        yield show
    assert set(events) == {address}


def visible(page: Page) -> list[str]:
    return page.locator(".finding:visible .kind").all_inner_texts()


def clipboard(page: Page) -> str:
    expect(page.locator("#announcement")).to_have_text("Copied")
    return str(page.evaluate("navigator.clipboard.readText()"))


def test_findings_are_ranked_and_explained(show: Show, tmp_path: Path) -> None:
    page = show(mixed_run())
    assert visible(page) == ["borrowck", "capture", "ice"]
    expect(page.locator("header")).to_contain_text("1 may be unsound")
    expect(page.locator(".fixed summary")).to_have_text(
        "2 known findings no longer seen on rustc 1.95.0 (abc 2026-01-01)"
    )
    expect(page.locator(".fixed li").first).to_be_hidden()
    expect(page.locator("#finding-capture-1 .tag")).to_have_text(["flaky", "not shrunk"])
    expect(page.locator(".ruling a")).to_have_attribute("href", "https://example.invalid/1")
    first = page.locator(".finding[open]")
    expect(first.locator("mark")).to_have_text(["x.0"])
    expect(first.locator(".differs td")).to_have_text(["x.0 by &mut", "x.0 by &"])
    links = [link.get_attribute("href") for link in page.locator("a[href^=findings]").all()]
    assert len(links) == 12
    expect(first.locator("a[href$='issue.md']")).to_have_text("Facts for an issue")
    assert all((tmp_path / str(link)).is_file() for link in links)


def test_filter_and_search(show: Show) -> None:
    page = show(mixed_run())
    page.click("button[value=new]")
    assert visible(page) == ["borrowck", "capture"]
    page.click("button[value=capture]")
    assert visible(page) == ["capture"]
    page.click("button[value=known]")
    expect(page.locator("#matches")).to_have_text("No finding matches.")
    page.click("button[value=known]")
    page.click("button[value=capture]")
    page.fill("#search", "PANICKED thread")
    assert visible(page) == ["ice"]


def test_filter_by_gate(show: Show) -> None:
    both = finding(id="ice-1", kind="ice", source="#![feature(ergonomic_clones, gen_blocks)]")
    one = finding(source="#![feature(gen_blocks)]")
    page = show(run(both, one, finding(id="hang-1", kind="hang")))
    page.click("button[value=gen_blocks]")
    assert sorted(visible(page)) == ["capture", "ice"]
    page.click("button[value=ergonomic_clones]")
    assert visible(page) == ["ice"]


def test_copied_text_is_exact(show: Show) -> None:
    path = '/my builds/it\'s  "new"/rustc'
    reproduce = ("harness", "reproduce", "7", "--toolchain", path, "--checks", "captures")
    page = show(
        run(finding(toolchains=[path]), toolchains=(replace(STABLE, spec=path, command=path),))
    )
    page.get_by_label("Copy the harness command").click()
    assert tuple(shlex.split(clipboard(page))) == reproduce
    page.get_by_label("Copy the rustc command").click()
    assert shlex.split(clipboard(page))[3:6] == ["RUSTC_BOOTSTRAP=1", path, "capture-1.rs"]
    page.evaluate("Object.defineProperty(navigator.clipboard, 'writeText', {value: undefined})")
    page.get_by_label("Copy the program").click()
    assert clipboard(page).rstrip() == SOURCE.rstrip()


def test_keyboard(show: Show) -> None:
    page = show(mixed_run())
    for key in ("j", "j", "j", "k", "Enter", "r"):
        page.keyboard.press(key)
    expect(page.locator("#finding-capture-1 .program")).to_be_visible()
    assert "capture-1.rs" in clipboard(page)
    page.keyboard.type("/mir panics")
    assert visible(page) == ["ice"]
    page.keyboard.press("Escape")
    page.keyboard.press("e")
    expect(page.locator(".finding[open]")).to_have_count(3)


def test_a_link_opens_its_finding(show: Show) -> None:
    page = show(mixed_run())
    page.evaluate("location.hash = 'finding-old-crash'")
    expect(page.locator("#finding-old-crash .ruling")).to_be_in_viewport()


def test_a_clean_run_shows_what_was_tested(show: Show) -> None:
    page = show(run())
    expect(page.locator("h1")).to_have_text(
        "Tested rustc 1.95.0 on 1,500 closures in 1,000 cases, with the checks captures and ice, "
        "and found nothing new."
    )
    expect(page.locator("#verdict")).to_have_text("No new finding in 1,500 closures.")
    expect(page.locator(".totals dt")).to_contain_text(
        ["Rust programs", "can have several", "predicts rustc", "checking", "as expected"]
    )
    expect(page.locator("#checks .question")).to_contain_text(["capture", "crash"])
    expect(page.locator("#rules .rule.unused")).to_contain_text(["packed"])
    expect(page.locator("#sizes h4")).to_contain_text(["+5.00%", "23,694 closures, +2.74%"])
    heat = page.locator("#heat")
    ids = json.loads(heat.get_attribute("data-ids"))
    heat.press("ArrowDown")
    expect(page.locator("#pair")).to_have_text(f"{ids[1]} with {ids[0]}: 0 closures")
    heat.locator(".shade-5").first.hover(force=True)
    expect(page.locator("#pair")).to_have_text("use.field with use.assign: 33 closures")


def test_a_clean_run_names_only_the_checks_that_ran(show: Show) -> None:
    page = show(run(checked={"captures": 9, "ice": 0}, baseline=STABLE))
    expect(page.locator("h1")).to_contain_text(
        "with the check captures, and found nothing worse than on the baseline."
    )


def test_a_run_that_did_nothing(show: Show) -> None:
    nothing = run(seconds=0.0, checks=("ice",), tally=Tally())
    expect(show(nothing).locator("#checks .unused")).to_contain_text("ice")


def test_hostile_text_stays_text(show: Show) -> None:
    page = show(hostile_run())
    assert page.locator("script").count() == 1
    assert page.locator("img, [onerror], a[href^=javascript]").count() == 0
    assert page.locator(".output pre").first.text_content() == printable(HOSTILE)
    assert page.locator(".program code").first.text_content() == printable(HOSTILE) + "\n"
    expect(page.locator("h1")).to_contain_text("<script>alert(1)</script>")


@pytest.mark.parametrize("shown", [mixed_run(), hostile_run("x" * 300)], ids=["usual", "unbroken"])
def test_a_phone_never_scrolls_sideways(show: Show, shown: Run) -> None:
    page = show(shown)
    page.set_viewport_size({"width": 340, "height": 700})
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 340


_BAD_LABELS = """figure => {
  const frame = figure.getBoundingClientRect();
  const labels = [...figure.querySelectorAll("svg text")]
    .map(text => ({text, box: text.getBoundingClientRect()})).filter(({box}) => box.width);
  const overlap = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const bad = labels.filter(({text, box}) =>
    labels.some(other => other.text !== text && overlap(box, other.box))
    || box.left < frame.left || box.right > frame.right
    || parseFloat(getComputedStyle(text).fontSize)
       * Math.hypot(text.getScreenCTM().a, text.getScreenCTM().b) < 8);
  return labels.length > 3 ? bad.map(({text}) => text.textContent) : ["too few labels"];
}"""


def test_no_label_of_a_chart_is_covered_cut_off_or_tiny(show: Show) -> None:
    nights = [
        Night(f"2026-01-{day:02}", "rustc", 3 if day % 7 < 2 else 0, 9, 1, 0, 0, day)
        for day in range(1, 31)
    ]
    page = show(run(finding(), pairs={"use.assign use.field": 123_456}, nights=nights))
    for width in (360, 600, 830, 1200):
        page.set_viewport_size({"width": width, "height": 700})
        for chart in ("#pairs", "#timeline", "#nights"):
            assert page.locator(chart).evaluate(_BAD_LABELS) == [], (width, chart)


def test_colours_follow_the_system(show: Show) -> None:
    page = show(run())
    background = "getComputedStyle(document.body).backgroundColor"
    light = page.evaluate(background)
    page.emulate_media(color_scheme="dark")
    assert page.evaluate(background) != light


def test_an_unsound_finding_leads_with_its_run_and_other_holes_stand_apart(show, tmp_path) -> None:
    harm = HarmRun(("record",), "harm: read <after> its owner", had_valgrind=False)
    hole = finding(id="hole", kind="runtime", unsound=True)
    hole.sighting = replace(hole.sighting, harm="unsound")
    hole.evidence = replace(hole.evidence, harm=harm)
    plain = changed(hole, {"id": "plain", "kind": "hang", "symptom": "with no closure too"})
    figures = {TWINS: 2000, TWINS_COMPILING: 1999, TWINS_RUN: 7}
    figures["met: harm pinned + kind async block"] = 3
    soundness = soundness_of(figures)
    [pair] = [each for each in soundness.pairs if each.met]
    page = show(run(*mixed_run().findings, plain, hole, figures=figures))
    assert visible(page) == ["runtime", "borrowck", "capture", "ice", "hang"]
    expect(page.locator("header .alarm")).to_have_text(["2 unsound", "1 may be unsound"])
    expect(page.locator(".finding[open] .harm pre")).to_have_text(harm.output)
    seen = "seen by the program's own record; there was no valgrind"
    expect(page.locator(".finding[open] .harm p")).to_contain_text(seen)
    expect(page.locator("#no-closure + .finding")).to_have_id("finding-plain")
    cells = page.locator("#parts tr", has_text="harm + kind").locator("td")
    expect(cells).to_contain_text(["harm + kind", f"1 of {pair.possible}", "pinned + "])
    assert soundness.sentence.startswith("99.9% of 2,000 twins compile")
    summary = (tmp_path / "summary.md").read_text("utf-8")
    assert summary.index("`hole`") < summary.index("need no closure") < summary.index("`plain`")
    assert harm.output in summary and f"| 1 of {pair.possible} |" in summary
    assert "same happens with a `fn` item" in (tmp_path / "findings/plain/issue.md").read_text()
