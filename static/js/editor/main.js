// The draft's tools, by button and by key.

import { pickedCell } from "../grid.js";
import { request } from "../request.js";
import { addressOf, cellAt, counterpart, isNurseCell, nurseCells, shiftOf } from "./cells.js";
import { send } from "./sync.js";

const editor = document.getElementById("editor");
const body = document.getElementById("draft-body");
const dialog = document.getElementById("stand-ins");
const buttons = [...editor.querySelectorAll("[data-tool]")];
const shiftButtons = buttons.filter(({ dataset }) => dataset.shift);

// Shows the change at once. The server's answer then brings the scores and any broken rules.
function change(...cellsAndShifts) {
  const real = cellsAndShifts.filter(([cell, shift]) => shiftOf(cell) !== shift);
  if (!real.length) return;
  send("change", real.map(([cell, shift]) => [...addressOf(cell), shiftOf(cell), shift]));
  for (const [cell, shift] of real) {
    const colour = shiftButtons.find(({ dataset }) => dataset.shift === shift)?.dataset.colour;
    cell.textContent = shift;
    cell.className = cell.className.replace(/ ?colour-\w+/, "") + (colour ? ` colour-${colour}` : "");
  }
}

function togglePins(cells) {
  const pinning = !cells.every((cell) => cell.classList.contains("pinned"));
  for (const cell of cells) cell.classList.toggle("pinned", pinning);
  send(pinning ? "pin" : "unpin", cells.map(addressOf));
}

function swapFrom(cell) {
  body.querySelector(".swapping")?.classList.remove("swapping");
  cell?.classList.add("swapping");
  editor.querySelector("[data-tool=swap]").ariaPressed = Boolean(cell);
  document.getElementById("swap-hint").hidden = !cell;
}

const shiftToFill = (cell) => cell.parentElement.dataset.shift ?? shiftOf(cell);

async function standIns(cell) {
  const [nurse = "", role, day] = addressOf(cell);
  const shift = shiftToFill(cell);
  const query = new URLSearchParams({ nurse, role, day, shift });
  const response = await request(`${editor.dataset.standIns}?${query}`);
  if (!response) return;
  dialog.lastElementChild.innerHTML = await response.text();
  dialog.onclick = ({ target }) => {
    const taker = target.closest("[data-give-to]")?.dataset.giveTo;
    if (!taker) return;
    dialog.close();
    const giver = nurse ? [[counterpart(cell, body), null]] : [];
    change(...giver, [cellAt(body, { nurse: taker, role }, cell.cellIndex), shift]);
  };
  dialog.showModal();
}

const TOOLS = {
  set: (cell, shift) => change([cell, shift]),
  clear: (cell) => change([cell, null]),
  swap(cell) {
    const first = body.querySelector(".swapping");
    swapFrom(first ? null : cell);
    if (first) change([first, shiftOf(cell)], [cell, shiftOf(first)]);
  },
  standIns,
  pinCell: (cell) => togglePins([cell]),
  pinNurse: (cell) => togglePins(nurseCells(body).filter((c) => addressOf(c)[0] === addressOf(cell)[0])),
  pinDay: (cell) => togglePins(nurseCells(body).filter((c) => c.cellIndex === cell.cellIndex)),
  undo: () => send("undo"),
};

function applies(tool, cell) {
  if (tool === "undo") return true;
  if (tool === "standIns") return Boolean(cell && shiftToFill(cell));
  return tool === "pinDay" ? Boolean(cell) : isNurseCell(cell);
}

function use(tool, shift) {
  const cell = pickedCell(body);
  if (applies(tool, cell)) TOOLS[tool](cell, shift);
  enableTools();
}

function enableTools() {
  for (const button of buttons) button.disabled = !applies(button.dataset.tool, pickedCell(body));
}

// Where several shifts start with the letter, pressing it again moves to the next.
function shiftForKey(key) {
  const codes = shiftButtons
    .map(({ dataset }) => dataset.shift)
    .filter((code) => code.toLowerCase().startsWith(key.toLowerCase()));
  return codes[(codes.indexOf(pickedCell(body)?.textContent) + 1) % codes.length];
}

editor.addEventListener("cell-picked", enableTools);

editor.addEventListener("click", ({ target }) => {
  const { tool, shift } = target.closest("[data-tool]")?.dataset ?? {};
  if (tool) {
    body.querySelector(".grid-scroll")?.focus({ preventScroll: true });
    use(tool, shift);
  }
});

// On the document, so that it follows the grid's own listener, which picks the cell.
document.addEventListener("click", ({ target }) => {
  if (target.matches("td.day") && body.querySelector(".swapping")) use("swap");
});
body.addEventListener("dblclick", ({ target }) => target.matches("td.day") && use("standIns"));

body.addEventListener("keydown", (event) => {
  if (!event.target.matches(".grid-scroll") || event.altKey) return;
  const { key } = event;
  const plain = { Delete: "clear", Backspace: "clear", " ": "swap", Enter: "standIns", ".": "pinCell" };
  if (event.ctrlKey || event.metaKey) {
    if (key.toLowerCase() !== "z" || event.shiftKey) return;
    use("undo");
  } else if (key === "Escape") swapFrom(null);
  else if (plain[key]) use(plain[key]);
  else if (key.length === 1 && shiftForKey(key)) use("set", shiftForKey(key));
  else return;
  event.preventDefault();
});

enableTools();
