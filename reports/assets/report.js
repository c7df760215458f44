"use strict";

const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);

async function copy(button) {
  const code = button.closest(".command, .program").querySelector("code");
  let copied = true;
  try {
    await navigator.clipboard.writeText(code.textContent);
  } catch {
    // A page served over plain HTTP has no clipboard API.
    getSelection().selectAllChildren(code);
    copied = document.execCommand("copy");
  }
  button.textContent = byId("announcement").textContent = copied ? "Copied" : "Selected";
  setTimeout(() => {
    button.textContent = "Copy";
    byId("announcement").textContent = "";
  }, 1500);
}

function setUpFindings() {
  const findings = all(".finding");
  const facets = all("[data-facet]");
  const search = byId("search");
  const visible = () => findings.filter((finding) => !finding.hidden);
  const foldable = () => visible().filter((finding) => finding.matches("details"));
  const pressed = (button) => button.getAttribute("aria-pressed") === "true";
  const hasValue = (finding, { dataset: { facet }, value }) =>
    facet === "gate" ? finding.dataset.gate.split(" ").includes(value) : finding.dataset[facet] === value;
  // Labels that every finding has are left out, or they would match everything.
  const searched = ".headline, .ruling, pre, td, li, .command code";
  const texts = findings.map((finding) =>
    [finding.id, ...all(searched, finding).map((part) => part.textContent)].join(" ").toLowerCase());

  function filter() {
    const words = search.value.toLowerCase().split(/\s+/);
    const chosen = facets.filter(pressed);
    findings.forEach((finding, at) => {
      finding.hidden = !(
        chosen.every((button) => hasValue(finding, button)) &&
        words.every((word) => texts[at].includes(word)));
    });
    const count = visible().length;
    byId("matches").textContent = count ? `${count} of ${findings.length} shown` : "No finding matches.";
    labelExpand();
  }

  function choose(button) {
    const on = !pressed(button);
    for (const other of facets) {
      if (other.dataset.facet === button.dataset.facet) {
        other.setAttribute("aria-pressed", on && other === button);
      }
    }
    filter();
  }

  const anyClosed = () => foldable().some((finding) => !finding.open);

  function labelExpand() {
    byId("expand").textContent = anyClosed() || !foldable().length ? "Expand all" : "Collapse all";
  }

  function expand() {
    const open = anyClosed();
    for (const finding of foldable()) finding.open = open;
  }

  const current = () => document.activeElement.closest(".finding");

  function move(step) {
    const shown = visible();
    shown[Math.max(shown.indexOf(current()) + step, 0)]?.querySelector(".headline").focus();
  }

  function copyCommand(index) {
    const finding = current() ?? visible()[0];
    const button = finding && all(".command .copy", finding)[index];
    if (!button) return;
    finding.open = true;
    copy(button);
  }

  function revealLinked() {
    const finding = findings.find((each) => `#${each.id}` === location.hash);
    if (!finding) return false;
    finding.hidden = false;
    finding.open = true;
    finding.scrollIntoView();
    return true;
  }

  function clearSearch() {
    search.value = "";
    search.blur();
    filter();
  }

  const pageKeys = {
    "/": () => search.focus(),
    j: () => move(1),
    k: () => move(-1),
    e: expand,
    c: () => copyCommand(0),
    r: () => copyCommand(1),
  };
  const searchKeys = { Enter: () => move(1), Escape: clearSearch };
  document.addEventListener("keydown", (event) => {
    const action = (event.target === search ? searchKeys : pageKeys)[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    event.preventDefault();
    action();
  });
  for (const button of facets) button.addEventListener("click", () => choose(button));
  search.addEventListener("input", filter);
  byId("expand").addEventListener("click", expand);
  byId("findings").addEventListener("toggle", labelExpand, true);
  addEventListener("hashchange", revealLinked);

  filter();
  const firstNew = findings.find((finding) => finding.matches(":not(.known)"));
  if (!revealLinked() && firstNew) firstNew.open = true;
}

function setUpHeatMap(map) {
  const ids = JSON.parse(map.dataset.ids);
  const counts = JSON.parse(map.dataset.counts);
  let row = 0;
  let column = 0;

  function select(x, y) {
    row = Math.min(Math.max(y, 1), ids.length - 1);
    column = Math.min(Math.max(x, 0), row - 1);
    const count = counts[row][column];
    byId("cell").setAttribute("x", column);
    byId("cell").setAttribute("y", row);
    byId("cell").removeAttribute("visibility");
    byId("pair").textContent =
      `${ids[row]} with ${ids[column]}: ${count.toLocaleString("en")} closure${count === 1 ? "" : "s"}`;
  }

  function point(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(map.getScreenCTM().inverse());
    if (x >= 0 && x < y && y < ids.length) select(Math.floor(x), Math.floor(y));
  }

  const steps = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  map.addEventListener("pointermove", point);
  map.addEventListener("pointerdown", point);
  map.addEventListener("keydown", (event) => {
    const step = steps[event.key];
    if (!step) return;
    event.preventDefault();
    select(column + step[0], row + step[1]);
  });
}

for (const button of all(".copy")) button.addEventListener("click", () => copy(button));
if (byId("findings")) setUpFindings();
if (byId("heat")) setUpHeatMap(byId("heat"));
