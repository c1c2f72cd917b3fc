// Colours the days of a cycle, and puts a group of nurses on it at once.

const form = document.querySelector("form.rotation");

function colourDays() {
  const keys = [...form.querySelectorAll("[data-code]")];
  const colours = new Map(keys.map(({ dataset }) => [dataset.code, `colour-${dataset.colour}`]));
  for (const day of form.querySelectorAll(".cycle select")) day.className = colours.get(day.value) ?? "";
}

colourDays();
form.addEventListener("change", colourDays);
form.addEventListener("htmx:afterSettle", colourDays);

form.addEventListener("click", ({ target }) => {
  if (target.id !== "set-group") return;
  const start = document.getElementById("group-start").value;
  for (const key of document.getElementById("group").value.split(" ")) {
    const field = form.elements[key];
    if (!field) continue;
    field.value = start;
    for (const kind of ["input", "change"]) field.dispatchEvent(new Event(kind, { bubbles: true }));
  }
});
