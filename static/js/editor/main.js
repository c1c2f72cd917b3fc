// The draft's tools, by button and by key.

import { pickedCell } from "../grid.js";
import { request } from "../request.js";
import { addressOf, cellAt, counterpart, isNurseCell, nurseCells, showWork, workOf } from "./cells.js";
import { looks } from "./looks.js";
import { send } from "./sync.js";
import { freeRole, mayFill, ownRole, shiftToMove, takenOver, withShift, without } from "./work.js";

const editor = document.getElementById("editor");
const body = document.getElementById("draft-body");
const dialog = document.getElementById("stand-ins");
const buttons = [...editor.querySelectorAll("[data-tool]")];
let addsSecondShift = false;

// Shows the change at once. The server's answer then brings the scores and any broken rules.
function change(...cellsAndWork) {
  const steps = cellsAndWork.flatMap(([cell, work]) => {
    const [nurse, , day] = addressOf(cell);
    const shiftIn = (list, role) => list.find((one) => one.role === role)?.shift ?? null;
    const old = workOf(cell);
    return [...new Set([...old, ...work].map(({ role }) => role))]
      .map((role) => [nurse, role, day, shiftIn(old, role), shiftIn(work, role)])
      .filter(([, , , before, after]) => before !== after);
  });
  if (!steps.length) return;
  send("change", steps);
  for (const [cell, work] of cellsAndWork) showWork(cell, work, looks);
}

// The new shift keeps the role of the one that it replaces.
function setShift(cell, { shift }) {
  const kept = workOf(cell).at(-1)?.role;
  const role = kept && !addsSecondShift ? kept : (freeRole(cell, shift) ?? kept);
  change([cell, withShift(cell, { role, shift })]);
}

// Pressed again, a role's button gives the nurse their own role back.
function setRole(cell, { role }) {
  const { role: old, shift } = shiftToMove(cell, role);
  const moved = (one, from, to) => [one, withShift(one, { role: to, shift }, without(one, from))];
  const changes = [moved(cell, old, old === role ? ownRole(cell, role) : role)];
  if (old !== role && looks.isInCharge(role)) {
    // Whoever was in charge takes the place that the nurse leaves, so cover stays as it is.
    const holders = nurseCells(body).filter(
      (other) =>
        other.cellIndex === cell.cellIndex && workOf(other).some((one) => one.role === role && one.shift === shift),
    );
    const places = Number(cellAt(body, { role, shift }, cell.cellIndex)?.dataset.target ?? 1);
    const [relieved] = holders.length >= places ? holders : [];
    const takesPlace = relieved && mayFill(relieved, old) && ownRole(relieved, old) === ownRole(relieved, role);
    if (relieved) changes.push(moved(relieved, role, takesPlace ? old : ownRole(relieved, role)));
  }
  change(...changes);
}

function swap(cell) {
  const first = body.querySelector(".swapping");
  swapFrom(first ? null : cell);
  if (!first || first === cell) return;
  const changes = [[first, takenOver(first, workOf(cell))], [cell, takenOver(cell, workOf(first))]];
  if (changes.every(([, work]) => work)) change(...changes);
  else document.getElementById("swap-refused").hidden = false;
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

// The place that a cell stands for: a nurse's shift, or one of a cover row. Null if it has none.
function placeOf(cell) {
  const { role, shift } = isNurseCell(cell) ? (workOf(cell).at(-1) ?? {}) : cell.parentElement.dataset;
  return shift && !looks.isOtherDuty(shift) ? { role, shift } : null;
}

async function standIns(cell) {
  const [nurse = "", , day] = addressOf(cell);
  const place = placeOf(cell);
  const response = await request(`${editor.dataset.standIns}?${new URLSearchParams({ nurse, day, ...place })}`);
  if (!response) return;
  dialog.lastElementChild.innerHTML = await response.text();
  dialog.onclick = ({ target }) => {
    const taker = target.closest("[data-give-to]")?.dataset.giveTo;
    if (!taker) return;
    dialog.close();
    const [from, to] = [counterpart(cell, body), cellAt(body, { nurse: taker }, cell.cellIndex)];
    change(...(nurse ? [[from, without(from, place.role)]] : []), [to, withShift(to, place)]);
  };
  dialog.showModal();
}

const TOOLS = {
  set: setShift,
  role: setRole,
  second: () => {},
  clear: (cell) => change([cell, workOf(cell).slice(0, -1)]),
  swap,
  standIns,
  pinCell: (cell) => togglePins([cell]),
  pinNurse: (cell) => togglePins(nurseCells(body).filter((c) => addressOf(c)[0] === addressOf(cell)[0])),
  pinDay: (cell) => togglePins(nurseCells(body).filter((c) => c.cellIndex === cell.cellIndex)),
  undo: () => send("undo"),
};

function applies({ tool, role }, cell) {
  if (tool === "undo") return true;
  if (tool === "standIns") return Boolean(cell && placeOf(cell));
  if (tool === "pinDay") return Boolean(cell);
  if (!isNurseCell(cell)) return false;
  if (tool === "second") return workOf(cell).length > 0 && Boolean(freeRole(cell));
  return tool !== "role" || Boolean(shiftToMove(cell, role));
}

// `choice` is a button's data: the tool, and its shift or role.
function use(choice) {
  const cell = pickedCell(body);
  const isUsable = applies(choice, cell);
  document.getElementById("swap-refused").hidden = true;
  if (isUsable) TOOLS[choice.tool](cell, choice);
  addsSecondShift = isUsable && choice.tool === "second" && !addsSecondShift;
  enableTools();
}

function enableTools() {
  const cell = pickedCell(body);
  const roles = isNurseCell(cell) ? workOf(cell).map(({ role }) => role) : [];
  for (const button of buttons) {
    const { tool, role } = button.dataset;
    button.disabled = !applies(button.dataset, cell);
    if (tool === "role") button.ariaPressed = roles.includes(role);
    if (tool === "second") button.ariaPressed = addsSecondShift && !button.disabled;
  }
}

// Where several shifts start with the letter, pressing it again moves to the next.
function shiftForKey(key) {
  const codes = looks.codes.filter((code) => code.toLowerCase().startsWith(key.toLowerCase()));
  const cell = pickedCell(body);
  const held = isNurseCell(cell) && !addsSecondShift ? workOf(cell).at(-1)?.shift : null;
  return codes[(codes.indexOf(held) + 1) % codes.length];
}

const chargeButton = () =>
  buttons.find(({ dataset, disabled }) => !disabled && looks.isInCharge(dataset.role))?.dataset;

editor.addEventListener("cell-picked", enableTools);

editor.addEventListener("click", ({ target }) => {
  const choice = target.closest("[data-tool]")?.dataset;
  if (choice) {
    body.querySelector(".grid-scroll")?.focus({ preventScroll: true });
    use(choice);
  }
});

// On the document, so that it follows the grid's own listener, which picks the cell.
document.addEventListener("click", ({ target }) => {
  if (target.closest("td.day") && body.querySelector(".swapping")) use({ tool: "swap" });
});
body.addEventListener("dblclick", ({ target }) => target.closest("td.day") && use({ tool: "standIns" }));

body.addEventListener("keydown", (event) => {
  if (!event.target.matches(".grid-scroll") || event.altKey) return;
  const { key } = event;
  const plain = { Delete: "clear", Backspace: "clear", " ": "swap", Enter: "standIns", ".": "pinCell" };
  if (event.ctrlKey || event.metaKey) {
    if (key.toLowerCase() !== "z" || event.shiftKey) return;
    use({ tool: "undo" });
  } else if (key === "Escape") swapFrom(null);
  else if (plain[key]) use({ tool: plain[key] });
  else if (key === "*" && chargeButton()) use(chargeButton());
  else if (key.length === 1 && shiftForKey(key)) use({ tool: "set", shift: shiftForKey(key) });
  else return;
  event.preventDefault();
});

enableTools();
