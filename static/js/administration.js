// Small comforts on the settings pages. Each page also works without them.

// On a phone the current tab may lie beyond the edge.
document.querySelector(".tabs [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });

document.querySelector('[aria-invalid="true"]')?.focus();

for (const button of document.querySelectorAll("[data-copy]")) {
  button.addEventListener("click", async () => {
    const input = document.getElementById(button.dataset.copy);
    input.select();
    // The clipboard API is missing on plain HTTP, which a closed network may well use.
    if (navigator.clipboard) await navigator.clipboard.writeText(input.value);
    else if (!document.execCommand("copy")) return;
    button.textContent = button.dataset.copied;
  });
}

// Long forms sit beside links to other pages, so a stray click would lose the typing.
for (const form of document.querySelectorAll("[data-guard-unsaved]")) {
  let unsaved = false;
  form.addEventListener("input", ({ target }) => (unsaved ||= Boolean(target.name)));
  form.addEventListener("submit", () => (unsaved = false));
  window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
}

// A new ward is most likely where its admin is.
const timeZone = document.getElementById("id_timezone");
if (timeZone && !timeZone.value) {
  const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (own !== "UTC" && [...timeZone.options].some(({ value }) => value === own)) timeZone.value = own;
}
