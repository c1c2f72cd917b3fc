// Between the grid's table cells and the [nurse, role, day] that the server knows them by.
// A cell holds a nurse's work on one date: a list of { role, shift }, in the markup of grid/cells.py.

export const isNurseCell = (cell) => Boolean(cell?.parentElement.dataset.nurse);

export function addressOf(cell) {
  const { nurse, role } = cell.parentElement.dataset;
  return [nurse, role, cell.cellIndex - 1];
}

export function workOf(cell) {
  const marked = [...cell.querySelectorAll(".work")];
  if (marked.length) return marked.map(({ dataset: { role, shift } }) => ({ role, shift }));
  return cell.textContent ? [{ role: cell.parentElement.dataset.role, shift: cell.textContent }] : [];
}

// Each as { roles, shifts, offContract }. A position's own role is its first.
export const positionsOf = (cell) => JSON.parse(cell.parentElement.dataset.positions);

export function showWork(cell, work, looks) {
  const usual = cell.parentElement.dataset.role;
  const isMarked = ({ role }) => role !== usual || looks.isInCharge(role);
  const draw = (one) => {
    const span = document.createElement("span");
    span.className = `work colour-${looks.colourOf(one.shift)}`;
    span.classList.toggle("in-charge", looks.isInCharge(one.role));
    Object.assign(span.dataset, one);
    span.append(one.shift);
    if (isMarked(one)) span.appendChild(document.createElement("small")).append(looks.tagOf(one.role));
    return span;
  };
  const isPlain = work.length === 1 && !isMarked(work[0]);
  cell.replaceChildren(...(isPlain ? [work[0].shift] : work.map(draw)));
  cell.className = cell.className.replace(/ ?colour-\w+/, "");
  if (work.length === 1) cell.classList.add(`colour-${looks.colourOf(work[0].shift)}`);
}

export const nurseCells = (body) => [...body.querySelectorAll("tr[data-nurse] td.day")];

// The same place in a grid that may have been drawn again since.
export function counterpart(cell, body) {
  const { nurse, role, shift } = cell.parentElement.dataset;
  return cellAt(body, nurse ? { nurse } : { role, shift }, cell.cellIndex);
}

export function cellAt(body, { nurse, role, shift }, cellIndex) {
  const row = [...body.querySelectorAll("tr[data-role]")].find(({ dataset }) =>
    nurse ? dataset.nurse === nurse : !dataset.nurse && dataset.role === role && dataset.shift === shift,
  );
  return row?.cells[cellIndex] ?? null;
}
