// Between the grid's table cells and the [nurse, role, day] that the server knows them by.

export const isNurseCell = (cell) => Boolean(cell?.parentElement.dataset.nurse);

export const shiftOf = (cell) => cell.textContent || null;

export function addressOf(cell) {
  const { nurse, role } = cell.parentElement.dataset;
  return [nurse, role, cell.cellIndex - 1];
}

export const nurseCells = (body) => [...body.querySelectorAll("tr[data-nurse] td.day")];

// The same place in a grid that may have been drawn again since.
export function counterpart(cell, body) {
  const { nurse, role, shift } = cell.parentElement.dataset;
  return cellAt(body, { nurse, role, shift }, cell.cellIndex);
}

export function cellAt(body, { nurse, role, shift }, cellIndex) {
  const row = [...body.querySelectorAll("tr[data-role]")].find(
    ({ dataset }) => dataset.nurse === nurse && dataset.role === role && dataset.shift === shift,
  );
  return row?.cells[cellIndex] ?? null;
}
