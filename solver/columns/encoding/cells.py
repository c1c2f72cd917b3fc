"""What each choice on each date costs one nurse, whatever the rest of the row holds."""

from collections.abc import Iterable
from datetime import date

import numpy as np

from solver.columns.encoding.clocks import Clocks
from solver.columns.kernels.arrays import OFF, Flags, Floats, Ints
from solver.ward import NO_COVER, Nurse, Ward


class Cells:
    """For one ward. Every array is by date and choice."""

    def __init__(self, ward: Ward, clocks: Clocks) -> None:
        self._ward = ward
        self._codes = [None, *(shift.code for shift in ward.shifts)]
        self._is_shift = np.arange(len(self._codes)) != OFF
        self._runs = np.array(
            [[True, *(ward.runs_on(shift, day) for shift in ward.shifts)] for day in ward.dates]
        )
        days = (clocks[day.toordinal()] for day in ward.dates)
        self._overnight = np.array([[False, *(len(c.touches) > 1 for c in day)] for day in days])
        roles = {nurse.positions[0].role for nurse in ward.nurses}
        self._staffed = {role: self._find_staffed(role) for role in roles}

    def costs(self, nurse: Nurse, workable: Flags, wishes_weight: float) -> Floats:
        """The weighted cost of unmet wishes, or infinity if the cell is not allowed."""
        unmet = self._standing_wishes(nurse) + self._dated_wishes(nurse)
        allowed = workable & self._allowed(nurse)
        return np.where(allowed, unmet * nurse.wish_weight * wishes_weight, np.inf)

    def _find_staffed(self, role: str) -> Flags:
        ward = self._ward
        covers = (
            (ward.cover.get((day, shift.code, role), NO_COVER) for shift in ward.shifts)
            for day in ward.dates
        )
        return np.array([[True, *(cover.maximum != 0 for cover in day)] for day in covers])

    def _allowed(self, nurse: Nurse) -> Flags:
        position = nurse.positions[0]
        wanted = self._staffed[position.role].copy()
        for (day, _), code in nurse.pinned.items():
            wanted[(day - self._ward.start).days] = self._named({code})
        outside = np.array([[day in position.off_contract] for day in self._ward.dates])
        on_leave = self._touching((day, 1) for day in nurse.leave) > 0
        return wanted & self._runs & ~on_leave & ~(outside & self._is_shift)

    def _standing_wishes(self, nurse: Nurse) -> Ints:
        unmet = self._touching((day, 1) for day in nurse.days_off)
        unmet += self._named(nurse.unwanted_shifts)
        for index, day in enumerate(self._ward.dates):
            preferred = nurse.preferred_shifts.get(day.weekday())
            if preferred is not None and self._ward.is_working_day(day):
                unmet[index] += ~self._named({None, preferred})
        return unmet

    def _dated_wishes(self, nurse: Nurse) -> Ints:
        wishes = nurse.shift_wishes
        unmet = self._touching((w.date, w.weight) for w in wishes if w.shift is None and not w.want)
        for wish in (wish for wish in wishes if wish.shift is not None or wish.want):
            named = self._named({wish.shift})
            all_but_named = wish.want and wish.shift is not None
            index = (wish.date - self._ward.start).days
            unmet[index] += wish.weight * (~named if all_but_named else named)
        return unmet

    def _touching(self, weighted: Iterable[tuple[date, int]]) -> Ints:
        """The weights of those of the dates that each shift reaches into."""
        by_date = np.zeros((self._ward.days + 1, 1), dtype=np.int64)
        for day, weight in weighted:
            if 0 <= (index := (day - self._ward.start).days) <= self._ward.days:
                by_date[index] += weight
        return by_date[:-1] * self._is_shift + by_date[1:] * self._overnight

    def _named(self, codes: Iterable[str | None]) -> Flags:
        named = np.zeros(len(self._codes), dtype=np.bool_)
        for code in codes:
            named[self._codes.index(code)] = True
        return named
