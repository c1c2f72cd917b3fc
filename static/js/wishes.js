// The wishes calendar: a sheet of choices for the tapped day, and arrow keys between days.

const board = document.getElementById("wish-board");
const sheet = document.getElementById("day-sheet");
const confirmation = document.getElementById("wish-saved");
const ARROW_STEPS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };

// Saving redraws the calendar, so the day is remembered by its id.
let dayId;

board.addEventListener("click", ({ target }) => {
  dayId = target.closest(".wish-day")?.id ?? dayId;
});

board.addEventListener("keydown", (event) => {
  const days = [...board.querySelectorAll(".wish-day")];
  if (!(event.key in ARROW_STEPS) || !days.includes(event.target)) return;
  event.preventDefault();
  days[days.indexOf(event.target) + ARROW_STEPS[event.key]]?.focus();
});

function closeSheet() {
  sheet.close();
  document.getElementById(dayId)?.focus();
}

document.addEventListener("htmx:afterSwap", ({ target }) => {
  if (target === sheet && !sheet.open) {
    confirmation.replaceChildren();
    sheet.showModal();
  }
  if (target === board) closeSheet();
});

// The page's warning about a lost connection would be hidden behind the sheet.
sheet.addEventListener("htmx:sendError", closeSheet);
sheet.addEventListener("htmx:responseError", closeSheet);

sheet.addEventListener("click", ({ target }) => target === sheet && closeSheet());

// Changing the priority of an existing wish saves it, like every other tap.
sheet.addEventListener("change", () => sheet.querySelector('[aria-pressed="true"]')?.click());
