// The explorer: loads a front, follows it while it grows, and answers the controls.

import { redraw } from "../redraw.js";
import { request } from "../request.js";
import { drawProfiles, drawScatter } from "./charts.js";
import { drawLimits, drawSummaries, drawTable, markPicked } from "./lists.js";
import { view } from "./view.js";

const FIRST_ROSTER_POLL_MS = 150;
const GROWTH_POLL_MS = 1500;
// A search that has found nothing by then is waiting or hard, and is not asked so often.
const EAGER_MS = 5000;

const explorer = document.getElementById("explorer");
const [scatter, profiles, detail, axes] = ["scatter", "profiles", "detail", "axes"].map((id) =>
  document.getElementById(id),
);
const searching = document.querySelector(".run-state") !== null;
let front = null;
let drawn = null;
let latestDetail = 0;

function drawCharts() {
  markPicked();
  return Promise.all([drawScatter(scatter, front), drawProfiles(profiles, front)]);
}

function draw() {
  const shownAs = view.get("view") === "table" ? "table" : "chart";
  axes.elements.view.value = shownAs;
  for (const part of explorer.querySelectorAll("[data-view]")) {
    part.hidden = part.dataset.view !== shownAs;
  }
  for (const select of axes.querySelectorAll("select")) {
    select.value = view.axis(select.name, front).key;
  }
  const isFarOut = (roster) => front.objectives.some(({ key, axisEnd }) => roster.values[key] > axisEnd);
  document.getElementById("far-out").hidden = ![...front.rosters, ...front.whatIf, front.draft ?? []].flat().some(isFarOut);
  drawLimits(front);
  drawTable(front);
  return drawCharts();
}

async function showDetail() {
  const asked = ++latestDetail;
  const url = explorer.dataset.rosterUrl.replace(/0\/$/, `${view.number("roster")}/`);
  const response = await request(`${url}?compare=${view.number("compare") ?? ""}`);
  const html = await response?.text();
  if (html && asked === latestDetail) redraw(detail, html);
}

async function pickRoster(id, { reveal }) {
  view.set("roster", id);
  drawCharts();
  await showDetail();
  if (reveal) detail.firstElementChild?.scrollIntoView({ block: "nearest", behavior: "smooth" });
}

async function load() {
  const response = await request(explorer.dataset.source);
  const text = await response?.text();
  if (text && text !== drawn) {
    [front, drawn] = [JSON.parse(text), text];
    drawSummaries(front);
    await draw();
  }
  const isEager = text && !front.rosters.length && performance.now() < EAGER_MS;
  if (searching || !text) setTimeout(load, isEager ? FIRST_ROSTER_POLL_MS : GROWTH_POLL_MS);
}

explorer.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  const { roster, compare, sort } = button?.dataset ?? {};
  if (roster) {
    pickRoster(roster, { reveal: true });
  } else if (compare !== undefined) {
    view.set("compare", compare);
    pickRoster(view.number("roster"), { reveal: false });
  } else if (sort) {
    view.set("sort", view.get("sort") === sort ? `-${sort}` : sort);
    draw();
  } else if (button?.id === "clear-limits") {
    for (const { key } of front.objectives) view.set(`max_${key}`, null);
    draw();
  }
});

axes.addEventListener("change", ({ target }) => {
  view.set(target.name, target.value);
  draw().then(() => target.value === "chart" && Plotly.Plots.resize(scatter));
});

const wholeRange = document.getElementById("whole-range");
wholeRange.checked = view.get("range") === "whole";
wholeRange.addEventListener("change", () => {
  view.set("range", wholeRange.checked ? "whole" : null);
  draw();
});

document.getElementById("limits").addEventListener("input", ({ target }) => {
  view.set(target.name, target.value === target.max ? null : target.value);
  draw();
});

explorer.addEventListener("submit", ({ target }) => {
  if (target.matches("[data-keeps-view]")) target.action = target.action.split("?")[0] + location.search;
});

await Promise.all([scatter, profiles].map((chart) => Plotly.newPlot(chart, [], {}, { displayModeBar: false })));
scatter.on("plotly_click", ({ points: [{ customdata }] }) => {
  if (customdata.url) location.assign(customdata.url);
  else if (customdata.id) pickRoster(customdata.id, { reveal: true });
});
await load();
const first = view.number("roster") ?? (searching ? null : front?.suggestions[0]?.id);
if (first && front) pickRoster(first, { reveal: false });
