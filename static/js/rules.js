// The rule pages. Without this script every box shows, and the server ignores those not in use.

for (const form of document.querySelectorAll(".rule-form")) {
  const showWhatIsInUse = () => {
    for (const box of form.querySelectorAll("[data-when]")) {
      const [name, ...values] = box.dataset.when.split("|");
      box.hidden = !values.includes(form.elements.namedItem(name).value);
    }
    for (const fold of form.querySelectorAll(".fold")) fold.hidden = !fold.querySelector(".box:not([hidden])");
    form.dataset.unit = form.elements.namedItem("unit")?.value ?? "";
  };
  // A limit on hours nearly always takes in office and study days too.
  form.elements.namedItem("unit")?.addEventListener("input", ({ target }) => {
    const of = form.elements.namedItem("of");
    if (target.value === "minutes" && of?.value === "work") of.value = "duty";
  });
  form.addEventListener("change", showWhatIsInUse);
  showWhatIsInUse();
}

for (const search of document.querySelectorAll("[data-filter]")) {
  search.addEventListener("input", () => {
    const words = search.value.toLowerCase().split(/\s+/);
    for (const section of document.querySelectorAll(`${search.dataset.filter} section`)) {
      const topic = section.querySelector("h2").textContent;
      for (const item of section.querySelectorAll("li")) {
        const text = `${topic} ${item.textContent}`.toLowerCase();
        item.hidden = !words.every((word) => text.includes(word));
      }
      section.hidden = !section.querySelector("li:not([hidden])");
    }
  });
}
