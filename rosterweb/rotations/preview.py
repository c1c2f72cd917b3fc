"""A rotation's coming weeks, team by team."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from rosterweb.rotations.models import OFF, Follower, Rotation
from rosterweb.rotations.wording import say_offset
from rosterweb.wards.grouping import group_by
from rosterweb.wards.models import Shift, Ward
from rosterweb.wards.periods import DAY, dates_between

WEEKS_SHOWN = 6


@dataclass(frozen=True)
class Team:
    start: str
    names: list[str]
    # For each date: its shift, and whether it is a day off.
    days: list[tuple[Shift | None, bool]]


@dataclass(frozen=True)
class Preview:
    # Each with whether it is at the weekend.
    dates: list[tuple[date, bool]]
    teams: list[Team]
    # How many people the rotation puts on each shift, by date.
    totals: list[tuple[Shift, list[int]]]

    @property
    def week_starts(self) -> list[date]:
        return [day for day, _is_weekend in self.dates[::7]]


def preview_rotation(ward: Ward, rotation: Rotation, followers: Sequence[Follower]) -> Preview:
    week, shifts = ward.week, {shift.code: shift for shift in ward.shifts.all()}
    first = week.first_day(rotation.day_nearest(ward.today()))
    dates = dates_between(first, first + (7 * WEEKS_SHOWN - 1) * DAY)
    teams = []
    for offset, team in sorted((group_by("offset", followers) or {0: []}).items()):
        codes = (rotation.on(day, offset) for day in dates)
        days = [(shifts.get(code), code == OFF) for code in codes]
        names = [one.nurse.name for one in team]
        teams.append(Team(say_offset(offset, len(rotation.days)), names, days))
    totals = [
        (shift, [sum(rotation.on(day, one.offset) == code for one in followers) for day in dates])
        for code, shift in shifts.items()
        if followers and code in rotation.days
    ]
    return Preview([(day, week.is_weekend(day)) for day in dates], teams, totals)
