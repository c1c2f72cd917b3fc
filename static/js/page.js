// Behaviour that every page shares.

const connectionLost = document.getElementById("connection-lost");

// htmx drops a failed request in silence, which would look like a saved change.
document.addEventListener("htmx:afterRequest", ({ detail }) => {
  if (detail.successful !== undefined) connectionLost.hidden = detail.successful;
});
document.addEventListener("htmx:sendError", () => {
  connectionLost.hidden = false;
});

function closeMenus(except) {
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!menu.contains(except)) menu.open = false;
  }
}

document.addEventListener("click", ({ target }) => closeMenus(target));
document.addEventListener("click", ({ target }) => target.closest("[data-print]") && window.print());
document.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenus(null));

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !window.confirm(question)) event.preventDefault();
});

// A server that refuses a huge upload may hang up, which a browser shows as a network fault.
document.addEventListener("change", ({ target }) => {
  const { mostMegabytes, tooLarge } = target.dataset;
  if (mostMegabytes) target.setCustomValidity(target.files[0]?.size > mostMegabytes * 2 ** 20 ? tooLarge : "");
});
