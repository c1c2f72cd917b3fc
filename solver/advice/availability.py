"""The shifts that a nurse might work in some legal roster.

Every proof rests on this erring one way only: a shift is left out only if it is surely barred.
"""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from solver.clock import DAY, Span, shift_span
from solver.roster import Row
from solver.scoring.nurse import find_lasting_violations
from solver.scoring.schedule import Schedule
from solver.ward import Nurse, Position, Ward

# How far a fixed shift is looked at for barring another. Further would cost more than it finds.
_NIGHT_REACH_DAYS, _REACH_DAYS = 6, 2


class Slot(NamedTuple):
    """One shift of one date for one role, as a key of `Ward.cover`."""

    date: date
    shift: str
    role: str


class Availability:
    """`fixed` holds the nurse's pins, history and following; `slots` what they might work."""

    def __init__(self, ward: Ward, nurse: Nurse, open_slots: dict[Slot, Span]) -> None:
        self.ward = ward
        self.nurse = nurse
        self.fixed = Schedule(ward, nurse, {role: self._pins(role) for role in nurse.roles})
        self.pin_violations = list(find_lasting_violations(self.fixed))
        self._near_fixed = {True: self._near(_NIGHT_REACH_DAYS), False: self._near(_REACH_DAYS)}
        self.slots: dict[date, dict[Slot, Span]] = {day: {} for day in ward.dates}
        positions = {role: position for position in nurse.positions for role in position.roles}
        for slot, span in open_slots.items():
            if slot.role in positions and self._may_work(positions[slot.role], slot, span):
                self.slots[slot.date][slot] = span

    def lengths(self, day: date, role: str) -> set[int]:
        """The paid minutes of each shift that one position might have on a date."""
        return {span.paid_minutes for slot, span in self.slots[day].items() if slot.role == role}

    def _pins(self, role: str) -> Row:
        return tuple(self.nurse.pinned.get((day, role)) for day in self.ward.dates)

    def _near(self, reach: int) -> set[date]:
        fixed_dates = {stint.date for stint in self.fixed.stints}
        return {day + offset * DAY for day in fixed_dates for offset in range(-reach, reach + 1)}

    def _may_work(self, position: Position, slot: Slot, span: Span) -> bool:
        if (slot.date, slot.role) in self.nurse.pinned:
            return self.nurse.pinned[slot.date, slot.role] == slot.shift
        if self._is_barred_alone(position, slot, span):
            return False
        # Broken pins are reported once, rather than again as an absence from every shift.
        if self.pin_violations or slot.date not in self._near_fixed[span.night]:
            return True
        with_slot = self.fixed.with_cell(slot.role, slot.date, slot.shift)
        return not any(find_lasting_violations(with_slot))

    def _is_barred_alone(self, position: Position, slot: Slot, span: Span) -> bool:
        return (
            slot.shift not in position.shifts
            or slot.date in position.off_contract
            or not self.nurse.leave.isdisjoint(span.touches)
            or (position.max_minutes is not None and span.paid_minutes > position.max_minutes)
        )


class Staff:
    """Everyone's availability, by nurse and by slot."""

    def __init__(self, ward: Ward) -> None:
        self.ward = ward
        self.open_slots = {
            Slot(day, code, role): shift_span(ward, day, code)
            for (day, code, role), cover in ward.cover.items()
            if cover.maximum != 0
        }
        self.by_id = {nurse.id: Availability(ward, nurse, self.open_slots) for nurse in ward.nurses}
        self.able: dict[Slot, list[str]] = {slot: [] for slot in self.open_slots}
        for nurse_id, person in self.by_id.items():
            for slots in person.slots.values():
                for slot in slots:
                    self.able[slot].append(nurse_id)
        self.held_roles = {role for nurse in ward.nurses for role in nurse.roles}

    def holders(self, role: str) -> Iterator[tuple[Availability, Position]]:
        for person in self.by_id.values():
            if position := person.nurse.position(role):
                yield person, position
