// Showing new markup that holds a grid. Only the rows that differ are replaced, which is quicker
// for a long period, and leaves the grid's scroll position and focus as they are.

export function redraw(root, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  patchChildren(root, template.content);
}

function patchChildren(old, fresh) {
  const waiting = [...old.children];
  for (const child of [...fresh.children]) {
    const at = waiting.findIndex((one) => one.tagName === child.tagName && one.className === child.className);
    if (at < 0) {
      old.insertBefore(child, waiting[0] ?? null);
      continue;
    }
    for (const gone of waiting.splice(0, at)) gone.remove();
    patch(waiting.shift(), child);
  }
  for (const gone of waiting) gone.remove();
}

function patch(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  if (!old.querySelector(".day") || old.matches("tr, ul")) return old.replaceWith(fresh);
  for (const { name, value } of fresh.attributes) old.setAttribute(name, value);
  patchChildren(old, fresh);
}
