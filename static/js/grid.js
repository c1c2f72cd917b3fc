// Picking a cell of a roster grid by mouse, touch or arrow keys, saying why it is marked, opening its day,
// and jumping to a week.

const STEPS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

const headingsOf = (root) => [...root.querySelectorAll("thead .day")];

export function pickedCell(root = document) {
  return root.querySelector(".grid td.picked");
}

export function pick(cell) {
  const frame = cell.closest(".grid-frame");
  pickedCell(frame)?.classList.remove("picked");
  cell.classList.add("picked");
  const day = headingsOf(frame)[cell.cellIndex - 1];
  const date = [day.dataset.label, day.title].filter(Boolean).join(", ");
  const name = cell.parentElement.dataset.name ?? cell.parentElement.cells[0].textContent;
  // The title already names a shift that is marked with a role.
  const plain = [...cell.childNodes].filter((node) => !node.querySelector?.("small"));
  const parts = [name, date, plain.map((node) => node.textContent).join(" + "), ...cell.title.split("\n")];
  frame.querySelector(".grid-note").textContent = parts.filter(Boolean).join(" · ");
  cell.dispatchEvent(new CustomEvent("cell-picked", { bubbles: true }));
}

function firstInView(frame, rows) {
  const corner = frame.querySelector(".days th").getBoundingClientRect();
  const row = rows.find((one) => one.getBoundingClientRect().top >= corner.bottom - 1);
  const day = headingsOf(frame).find((one) => one.getBoundingClientRect().left >= corner.right - 1);
  return (row ?? rows[0]).cells[day?.cellIndex ?? 1];
}

function neighbour(frame, [down, right], days) {
  const cell = pickedCell(frame);
  const rows = [...frame.querySelectorAll("tbody tr:not(.team)")];
  if (!cell) return firstInView(frame, rows);
  const column = Math.min(Math.max(cell.cellIndex + right * days, 1), headingsOf(frame).length);
  return rows[rows.indexOf(cell.parentElement) + down]?.cells[column] ?? cell;
}

function openDay(cell) {
  const pk = cell?.parentElement.dataset.pk;
  if (!pk) return;
  const { address } = headingsOf(cell.closest(".grid"))[cell.cellIndex - 1].dataset;
  location.assign(address.replace(/\/0(\/\d+\/)$/, (_all, day) => `/${pk}${day}`));
}

// Yesterday is shown with today, as its night ends today.
function scrollToDay(scroller, heading) {
  const lead = heading.matches(".today") ? heading.offsetWidth : 0;
  const names = scroller.querySelector(".days th").getBoundingClientRect();
  scroller.scrollLeft += heading.getBoundingClientRect().left - names.right - lead;
}

// The picked cell comes along, or the next arrow key would scroll back to it.
document.addEventListener("click", ({ target }) => {
  const jump = target.closest("[data-jump]")?.dataset.jump;
  if (!jump) return;
  const scroller = target.closest(".grid-frame").querySelector(".grid-scroll");
  const heading = jump === "today" ? scroller.querySelector("thead .today") : headingsOf(scroller)[jump];
  const row = pickedCell(scroller)?.parentElement;
  scrollToDay(scroller, heading);
  if (row) pick(row.cells[heading.cellIndex]);
  scroller.focus({ preventScroll: true });
});

// A finger cannot hover, so its first tap shows the cell's note and its second opens the day.
document.addEventListener("click", ({ target, pointerType }) => {
  const cell = target.closest(".grid td.day");
  if (!cell) return;
  if (pointerType !== "touch" || cell.matches(".picked")) openDay(cell);
  pick(cell);
});

document.addEventListener("keydown", ({ key, target }) => {
  if (key === "Enter" && target.matches(".grid-scroll")) openDay(pickedCell(target));
});

document.addEventListener("keydown", (event) => {
  const frame = event.target.closest(".grid-scroll")?.parentElement;
  const cell = frame && STEPS[event.key] && neighbour(frame, STEPS[event.key], event.shiftKey ? 7 : 1);
  if (!cell) return;
  event.preventDefault();
  pick(cell);
  cell.scrollIntoView({ block: "nearest", inline: "nearest" });
});

// A grid that does not fit opens at today and at the reader's own row.
for (const scroller of document.querySelectorAll(".grid-scroll")) {
  const today = scroller.querySelector("thead .today");
  const mine = scroller.querySelector("tr.mine");
  if (today) scrollToDay(scroller, today);
  if (mine) scroller.scrollTop = mine.offsetTop - scroller.clientHeight / 2;
}
