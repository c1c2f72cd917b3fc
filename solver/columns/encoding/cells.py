"""What each choice on each date costs one nurse, whatever the rest of the row holds."""

from datetime import date

import numpy as np

from solver.columns.encoding.clocks import Clock, Clocks
from solver.columns.kernels.arrays import OFF, Flags, Floats
from solver.ward import NO_COVER, Nurse, Shift, Ward


def cell_costs(
    ward: Ward, clocks: Clocks, nurse: Nurse, workable: Flags, wishes_weight: float
) -> Floats:
    """By date and choice: the weighted cost of unmet wishes, or infinity if it is not allowed."""
    costs = _dated_wishes(ward, clocks, nurse)
    allowed = np.zeros(costs.shape, dtype=bool)
    role = nurse.positions[0].role
    for index, day in enumerate(ward.dates):
        allowed[index, OFF] = nurse.pinned.get((day, role)) is None
        shifts = zip(ward.shifts, clocks[day.toordinal()], strict=True)
        for choice, (shift, clock) in enumerate(shifts, 1):
            allowed[index, choice] = _may_work(ward, nurse, day, shift, clock)
            costs[index, choice] += _standing_wishes(ward, nurse, day, shift, clock)
    return np.where(allowed & workable, costs * nurse.wish_weight * wishes_weight, np.inf)


def _may_work(ward: Ward, nurse: Nurse, day: date, shift: Shift, clock: Clock) -> bool:
    position = nurse.positions[0]
    if (day, position.role) in nurse.pinned:
        wanted = nurse.pinned[day, position.role] == shift.code
    else:
        wanted = ward.cover.get((day, shift.code, position.role), NO_COVER).maximum != 0
    return (
        wanted
        and day not in position.off_contract
        and ward.runs_on(shift, day)
        and nurse.leave.isdisjoint(clock.touches)
    )


def _standing_wishes(ward: Ward, nurse: Nurse, day: date, shift: Shift, clock: Clock) -> int:
    preferred = nurse.preferred_shifts.get(day.weekday(), shift.code)
    return (
        (preferred != shift.code and ward.is_working_day(day))
        + (shift.code in nurse.unwanted_shifts)
        + len(nurse.days_off.intersection(clock.touches))
    )


def _dated_wishes(ward: Ward, clocks: Clocks, nurse: Nurse) -> Floats:
    codes = [None, *(shift.code for shift in ward.shifts)]
    costs = np.zeros((ward.days, len(codes)))
    for wish in nurse.shift_wishes:
        index = (wish.date - ward.start).days
        if wish.shift is None and not wish.want:
            for earlier in {index - 1, index}.intersection(range(ward.days)):
                shifts = clocks[ward.start.toordinal() + earlier]
                touching = [wish.date in clock.touches for clock in shifts]
                costs[earlier, 1:] += wish.weight * np.array(touching)
        elif 0 <= index < ward.days:
            named = np.array([code == wish.shift for code in codes])
            all_but_named = wish.want and wish.shift is not None
            costs[index] += wish.weight * (~named if all_but_named else named)
    return costs
