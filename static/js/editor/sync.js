// Sends the editor's steps one after another, and shows the draft as the server has it.

import { pick, pickedCell } from "../grid.js";
import { redraw } from "../redraw.js";
import { request } from "../request.js";
import { counterpart } from "./cells.js";

const OTHERS_POLL_MS = 4000;

const editor = document.getElementById("editor");
const body = document.getElementById("draft-body");
const revision = document.getElementById("seen-revision");
let queue = Promise.resolve();
let waiting = 0;
let stepsSent = 0;
let refusal = null;

function showBody(html) {
  const [picked, swapping] = [pickedCell(body), body.querySelector(".swapping")];
  redraw(body, html);
  revision.value = body.firstElementChild.dataset.revision ?? "";
  if (refusal && !body.querySelector("[role=alert]")) body.prepend(refusal);
  refusal = null;
  if (swapping) counterpart(swapping, body)?.classList.add("swapping");
  const again = picked && counterpart(picked, body);
  if (again) pick(again);
}

export function send(action, cells = []) {
  waiting += 1;
  stepsSent += 1;
  editor.ariaBusy = true;
  queue = queue.then(async () => {
    const response = await request(editor.dataset.edit, { action, cells: JSON.stringify(cells) });
    const html = await response?.text().catch(() => null);
    waiting -= 1;
    editor.ariaBusy = waiting > 0;
    // What the grid shows was not saved, so the next poll must fetch the truth.
    if (!html) revision.value = "";
    else if (!waiting) showBody(html);
    // Drawing now would wipe out the steps still on their way, but a refusal must not be lost.
    else refusal ??= new DOMParser().parseFromString(html, "text/html").querySelector("[role=alert]");
  });
}

async function followOthers() {
  const stepsBefore = stepsSent;
  if (!waiting && !document.hidden) {
    const response = await request(`${editor.dataset.body}?revision=${revision.value}`);
    const html = await response?.text().catch(() => null);
    if (html && stepsSent === stepsBefore) showBody(html);
  }
  setTimeout(followOthers, OTHERS_POLL_MS);
}

setTimeout(followOthers, OTHERS_POLL_MS);
window.addEventListener("beforeunload", (event) => waiting && event.preventDefault());
