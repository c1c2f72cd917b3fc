// What a cell holds after each kind of edit. A position has one shift a date, whatever the role.

import { positionsOf, workOf } from "./cells.js";
import { looks } from "./looks.js";

const positionFor = (cell, role) => positionsOf(cell).find(({ roles }) => roles.includes(role));

export const mayFill = (cell, role) => Boolean(positionFor(cell, role));

export const ownRole = (cell, role) => positionFor(cell, role).roles[0];

export const without = (cell, role) => workOf(cell).filter((one) => one.role !== role);

// It takes the place of that position's shift. An other duty is never worked in another role.
export function withShift(cell, { role, shift }, work = workOf(cell)) {
  const { roles } = positionFor(cell, role);
  const others = work.filter((one) => !roles.includes(one.role));
  return [...others, { role: looks.isOtherDuty(shift) ? roles[0] : role, shift }];
}

// The own role of a position that `work` leaves free: one that may work the shift, if any may.
export function freeRole(cell, shift, work = workOf(cell)) {
  const free = positionsOf(cell).filter(({ roles }) => !work.some(({ role }) => roles.includes(role)));
  const employed = free.filter(({ offContract }) => !offContract.includes(cell.cellIndex - 1));
  return (employed.find(({ shifts }) => shifts.includes(shift)) ?? employed[0] ?? free[0])?.roles[0];
}

// The shift that a role's button would move: that of the role's position, or else the only one.
export function shiftToMove(cell, role) {
  const position = positionFor(cell, role);
  const work = workOf(cell);
  const one = work.find((held) => position?.roles.includes(held.role)) ?? (work.length === 1 ? work[0] : null);
  return position && one && (!looks.isOtherDuty(one.shift) || one.role !== position.roles[0]) ? one : null;
}

// A colleague's work in this cell, each shift in its role where the nurse may fill that.
// Null if the nurse has too few positions for it.
export function takenOver(cell, theirs) {
  let work = [];
  for (const one of theirs) {
    const { roles } = positionFor(cell, one.role) ?? {};
    const keepsRole = roles && !work.some(({ role }) => roles.includes(role));
    const role = keepsRole ? one.role : freeRole(cell, one.shift, work);
    if (!role) return null;
    work = withShift(cell, { role, shift: one.shift }, work);
  }
  return work;
}
