"""A grid's columns: its days, and the weeks, months and printed sheets that they make up."""

from dataclasses import dataclass
from datetime import date
from itertools import groupby, pairwise
from math import ceil

from django.utils.formats import date_format

import solver
from rosterweb.wards.models import Ward

MOST_WEEKS_ON_A_SHEET = 5
# Over fewer columns, a month's full name would widen them.
DAYS_FOR_A_FULL_NAME = 5


@dataclass(frozen=True)
class Day:
    date: date
    classes: str
    holiday: str
    starts_week: bool
    is_today: bool


@dataclass(frozen=True)
class MonthHeading:
    first_day: date
    days: int

    def __str__(self) -> str:
        has_room = self.days >= DAYS_FOR_A_FULL_NAME
        return date_format(self.first_day, "YEAR_MONTH_FORMAT" if has_room else "M")


def describe_days(ward: Ward, problem: solver.Ward) -> list[Day]:
    names = dict(ward.holidays.filter(date__in=problem.holidays).values_list("date", "name"))
    today = ward.today()
    days = []
    for day in problem.dates:
        starts_week = day.weekday() == problem.week_starts
        classes = {
            "free": not problem.is_working_day(day),
            "holiday": day in problem.holidays,
            "week-start": starts_week,
            "today": day == today,
        }
        listed = " ".join(filter(classes.get, classes))
        days.append(Day(day, listed, names.get(day, ""), starts_week, day == today))
    return days


def head_months(days: list[Day]) -> list[MonthHeading]:
    months = (list(own) for _month, own in groupby(days, lambda day: day.date.month))
    return [MonthHeading(own[0].date, len(own)) for own in months]


def week_starts(days: list[Day]) -> list[int]:
    """The place of each week's first day. The first week may have begun earlier."""
    return [index for index, day in enumerate(days) if day.starts_week or not index]


def split_into_sheets(days: list[Day]) -> list[slice]:
    """As few as fit across a page, cut between weeks and about equally wide."""
    if len(days) <= 7 * MOST_WEEKS_ON_A_SHEET:
        return [slice(0, len(days))]
    weeks = week_starts(days)
    sheets = ceil(len(weeks) / MOST_WEEKS_ON_A_SHEET)
    cuts = [weeks[ceil(number * len(weeks) / sheets)] for number in range(sheets)]
    return [slice(first, end) for first, end in pairwise([*cuts, len(days)])]
