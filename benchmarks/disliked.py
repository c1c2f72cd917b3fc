"""Counts the eight patterns that nurses dislike from the rows alone, without the ward's rules."""

from collections import Counter
from itertools import groupby, pairwise

from solver import Roster, Ward
from solver.ward import Shift

_MOST_NIGHTS = 3


def count_disliked(ward: Ward, roster: Roster) -> Counter[str]:
    rows: dict[str, list[Shift | None]] = {nurse.id: [None] * ward.days for nurse in ward.nurses}
    for (nurse, _), row in roster.rows.items():
        for day, code in enumerate(row):
            if code:
                rows[nurse][day] = ward.shift_by_code[code]
    return sum((_count_row(ward, row) for row in rows.values()), Counter())


def _count_row(ward: Ward, row: list[Shift | None]) -> Counter[str]:
    works = [shift is not None for shift in row]
    nights = [bool(shift and shift.night) for shift in row]
    offsets = [(weekday - ward.weekend[0]) % 7 for weekday in ward.weekend]
    weekends = [
        [works[day + offset] for offset in offsets]
        for day in range(ward.days - offsets[-1])
        if ward.dates[day].weekday() == ward.weekend[0]
    ]
    return Counter(
        {
            "single day": _singles(works),
            "single day off": _singles([not worked for worked in works]),
            "single night": _singles(nights),
            "over 3 nights": sum(n and len(list(run)) > _MOST_NIGHTS for n, run in groupby(nights)),
            "short recovery": sum(
                night and not next_night and any(works[day + 1 : day + 3])
                for day, (night, next_night) in enumerate(pairwise(nights))
            ),
            "backwards": sum(bool(a and b and b.start < a.start) for a, b in pairwise(row)),
            "split weekend": sum(any(weekend) != all(weekend) for weekend in weekends),
            "no free weekend": all(map(any, weekends)),
        }
    )


def _singles(days: list[bool]) -> int:
    """A first or last date is never a single."""
    return sum(days[day - 1 : day + 2] == [False, True, False] for day in range(1, len(days) - 1))
