"""Absences as a ward file has them: whole dates, and the shifts that a part of a day rules out."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date, time
from typing import Any

from rosterweb.hours.statement import Statement
from rosterweb.hours.stretches import Stretch, instant, within
from rosterweb.hours.terms import HALF_DAY, Absence
from rosterweb.rosters.ward_file.shift_times import stretch_of
from rosterweb.wards.periods import DAY, dates_between


def whole_days(absences: Iterable[Absence], first: date, last: date) -> set[str]:
    return {
        day.isoformat()
        for one in absences
        for day in dates_between(max(first, one.first_day), min(last, one.last_day))
        if one.weight(day) == 1
    }


def shifts_ruled_out(statement: Statement, shifts: list[dict[str, Any]]) -> dict[str, list[str]]:
    """A published shift of which the nurse works the rest may stay."""
    kept = {(duty.date, duty.code) for duty in statement.record.kept}
    barred = defaultdict(set)
    for absence in statement.terms.absences:
        for day, away in _part_days(absence).items():
            for start in (one for one in (day - DAY, day) if one in statement.calendar.period):
                is_cut = absence.starts_at or start >= absence.first_day
                for shift in shifts:
                    overlaps = within([stretch_of(shift, start, absence.timezone)], away)
                    if overlaps and not (is_cut and (start, shift["code"]) in kept):
                        barred[shift["code"]].add(start.isoformat())
    return {code: sorted(dates) for code, dates in barred.items()}


def _part_days(absence: Absence) -> dict[date, Stretch]:
    parts = {}
    for day in {absence.first_day, absence.last_day}:
        if absence.weight(day) == HALF_DAY:
            opens, closes = absence.clock_on(day)
            end = (day + DAY, time.min) if closes == time.max else (day, closes)
            parts[day] = Stretch(
                instant(day, opens, absence.timezone), instant(*end, absence.timezone)
            )
    return parts
