"""A nurse's record as it is for an empty roster, and the prices of their wishes."""

import numpy as np

from solver.search.encoding.timetable import Timetable
from solver.search.kernels.layout import FIRST_DATE, Array, Record
from solver.ward import Nurse


def fill_nurse(record: Record, nurse: Nurse, timetable: Timetable) -> None:
    record["pressure"] = 1.0
    record["eligible"] = nurse.shares_nights, nurse.shares_watches, nurse.shares_weekends
    record["counts_close_nights"] = nurse.counts_close_nights
    record["has_one_post"] = len(nurse.positions) == 1
    record["carried_weekends"] = nurse.carried_weekends
    record["excess"][:3] = -nurse.requested_nights, -nurse.requested_watches, nurse.carried_weekends
    for wish in nurse.shift_wishes:
        day = timetable.day(wish.date)
        if wish.want and 0 <= day < timetable.ward.days:
            record["wishes"] += wish.weight * nurse.wish_weight
            if wish.shift is None:
                record["wish_to_work"][day] += wish.weight * nurse.wish_weight
    _fill_margins(record, nurse, timetable)


def _fill_margins(record: Record, nurse: Nurse, timetable: Timetable) -> None:
    """Enter the shifts outside the period."""
    ward = timetable.ward
    weekends = set(ward.week.weekends_meeting(ward.start.toordinal(), ward.dates[-1].toordinal()))
    for duty in (*nurse.history, *nurse.following):
        index, shift = FIRST_DATE + timetable.day(duty.date), timetable.number[duty.shift]
        if 0 <= index < len(timetable.dates):
            record["shifts_on"][index] |= 1 << (shift - 1)
            record["dates_of"][shift, index // 64] |= np.uint64(1 << index % 64)
            record["nights_on"][index] += index < FIRST_DATE and timetable.night[shift]
            if index < FIRST_DATE and not ward.shift_by_code[duty.shift].other_duty:
                weekends -= {duty.date.toordinal() - offset for offset in ward.week.offsets}
    record["weekends"] = timetable.as_words(weekends)


def wish_costs(nurse: Nurse, timetable: Timetable) -> Array:
    """[day, shift]: what working it adds to the nurse's wishes."""
    ward, number = timetable.ward, timetable.number
    costs = timetable.touches(nurse.days_off)
    for code in nurse.unwanted_shifts:
        costs[:, number[code]] += 1
    for day, when in enumerate(ward.dates):
        if when.weekday() in nurse.preferred_shifts and ward.is_working_day(when):
            costs[day, 1:] += 1
            costs[day, number[nurse.preferred_shifts[when.weekday()]]] -= 1
    for wish in nurse.shift_wishes:
        day = timetable.day(wish.date)
        if wish.shift is None and not wish.want:
            costs += wish.weight * timetable.touches(frozenset({wish.date}))
        elif 0 <= day < ward.days:
            shifts = slice(1, None) if wish.shift is None else number[wish.shift]
            costs[day, shifts] += -wish.weight if wish.want else wish.weight
    return costs * nurse.wish_weight
