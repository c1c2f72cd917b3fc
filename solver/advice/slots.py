"""The places in a period where anyone may work at all, and one nurse's choice of them."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from solver.clock import Span, shift_span
from solver.ward import Ward


class Slot(NamedTuple):
    """One shift of one date for one role, as a key of `Ward.cover`."""

    date: date
    shift: str
    role: str


Slots = dict[Slot, Span]


def list_open_slots(ward: Ward) -> Slots:
    """Those that the cover allows, and other duties, which need none."""
    slots = [Slot(*key) for key, cover in ward.cover.items() if cover.maximum != 0]
    roles = sorted({position.role for nurse in ward.nurses for position in nurse.positions})
    slots += [
        Slot(day, shift.code, role)
        for shift in ward.shifts
        for day in (ward.dates if shift.other_duty else ())
        for role in roles
        if ward.runs_on(shift, day)
    ]
    return {slot: shift_span(ward, slot.date, slot.shift) for slot in slots}


class Choice:
    """What a nurse might work on one date. It never changes, so like nurses share it.

    `slots` are the `fixed` ones and the `free` ones. `positions` holds the roles of each, and
    `turns` the slots in groups, of each of which the nurse can work one at most.
    """

    def __init__(self, free: Slots, fixed: Slots, positions: Sequence[tuple[str, ...]]) -> None:
        self.free, self.fixed, self.positions = free, fixed, positions
        self.slots = slots = free | fixed
        self.turns = [slots] if slots else []
        # Shifts of one date must follow each other directly.
        spans = slots.values() if len(positions) > 1 else ()
        if any(first.end == second.start for first in spans for second in spans):
            turns = ({s: slots[s] for s in slots if s.role in roles} for roles in positions)
            self.turns = [turn for turn in turns if turn]
        self._narrowed: dict[tuple[frozenset[str], int], Choice] = {}

    def without(self, codes: frozenset[str], over_minutes: int = -1) -> "Choice":
        """Less the free slots of these codes, or only those that are paid more than so long."""
        if (codes, over_minutes) not in self._narrowed:
            free = {
                slot: span
                for slot, span in self.free.items()
                if slot.shift not in codes or span.paid_minutes <= over_minutes
            }
            narrowed = self if free == self.free else Choice(free, self.fixed, self.positions)
            self._narrowed[codes, over_minutes] = narrowed
        return self._narrowed[codes, over_minutes]

    def pinned(self, role: str, shift: Slots) -> "Choice":
        """With a role fixed to that shift, which takes its whole position, or else as off."""
        taken = next(roles for roles in self.positions if role in roles) if shift else (role,)
        free = {slot: span for slot, span in self.free.items() if slot.role not in taken}
        return Choice(free, self.fixed | shift, self.positions)
