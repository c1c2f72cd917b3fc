"""The row that heads a grid with its days, and the date of each column."""

import re
from datetime import date, timedelta
from itertools import pairwise
from typing import NamedTuple

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from rosterweb.sheets.interview import Interview
from rosterweb.sheets.reading.cells import Cell, Row, Sheet
from rosterweb.sheets.understanding.dates import month_named, readings
from rosterweb.sheets.understanding.weekdays import is_weekday, read_weekdays
from rosterweb.wards.months import Month, dates_between

LEAST_DAYS = 3
_ROWS_ABOVE_A_GRID = 40
_LONGEST_PERIOD = timedelta(days=92)
_SUFFIXES = {"st", "nd", "rd", "th", "d", "day", "일", "日", "号", "號"}


class DayLabel(NamedTuple):
    cell: Cell
    # Each way to read it as (day, month, year), with 0 for what it does not say.
    options: frozenset[tuple[int, int, int]]

    def fits(self, day: date) -> bool:
        said = {(day.day, 0, 0), (day.day, day.month, 0), (day.day, day.month, day.year)}
        return not said.isdisjoint(self.options)


class DayRow(NamedTuple):
    row: Row
    labels: list[DayLabel]
    # The row of weekdays next to it, if there is one, and the weekday of each column.
    weekday_row: Row | None
    weekdays: list[int] | None


def find_day_row(sheet: Sheet) -> DayRow | None:
    for index, row in enumerate(sheet.rows[:_ROWS_ABOVE_A_GRID]):
        labels = [label for cell in row.cells if (label := _read_label(cell)).options]
        if len({label.options for label in labels}) >= max(LEAST_DAYS, len(row.texts) // 2):
            beside = [*sheet.rows[index + 1 : index + 2], *sheet.rows[max(0, index - 1) : index]]
            for other in beside:
                if weekdays := read_weekdays([other[label.cell.column].key for label in labels]):
                    return DayRow(row, labels, other, weekdays)
            words = ["".join(re.findall(r"[^\W\d]+", label.cell.key)) for label in labels]
            return DayRow(row, labels, None, read_weekdays(words))
    return None


def date_columns(
    sheet: Sheet, found: DayRow, month: Month, interview: Interview
) -> dict[int, date]:
    periods = possible_periods(sheet, found, month)
    values = {"month": month.label, "first": found.labels[0].cell, "last": found.labels[-1].cell}
    if not periods:
        problem = _(
            "The days from %(first)s to %(last)s, or their weekdays, are not those of %(month)s. "
            "Check the month, and that no day is missing or repeated."
        )
        raise interview.give_up(problem % values)
    whole = [period for period in periods if set(period.values()) >= set(month.dates)]
    by_start = {min(period.values()).isoformat(): period for period in whole or periods}
    if len(by_start) == 1:
        return next(iter(by_start.values()))
    choices = {start: date_format(date.fromisoformat(start), "l j F Y") for start in by_start}
    return by_start[interview.insist("first-day", _("Which date is %(first)s?") % values, choices)]


def possible_periods(sheet: Sheet, found: DayRow, month: Month) -> list[dict[int, date]]:
    """Each way to date the columns that reaches into the month."""
    labels = _without_spare_days(sheet, found, month)
    around = dates_between(month.first_day - _LONGEST_PERIOD, month.last_day + _LONGEST_PERIOD)
    runs = (around[start : start + len(labels)] for start in range(len(around) - len(labels) + 1))
    periods = [run for run in runs if all(map(DayLabel.fits, labels, run))]
    if not periods and not _turns_the_month(labels):
        # Some days are left out, or the columns are in another order.
        near = [*month.dates, *around]
        dates = [day for label in labels if (day := next(filter(label.fits, near), None))]
        periods = [dates] if len(set(dates)) == len(labels) else []
    return [
        {label.cell.column: day for label, day in zip(labels, period, strict=True)}
        for period in periods
        if any(day in month for day in period)
        and all(
            day.weekday() == said for day, said in zip(period, found.weekdays or (), strict=False)
        )
    ]


def _without_spare_days(sheet: Sheet, found: DayRow, month: Month) -> list[DayLabel]:
    """A template runs to 31 in every month, and leaves the spare columns empty."""
    labels = list(found.labels)
    body = [row for row in sheet.rows if row.number > found.row.number and row != found.weekday_row]
    while (
        labels
        and min(labels[-1].options)[0] > month.days
        and all(row[labels[-1].cell.column].text in ("", "0", "-") for row in body)
    ):
        labels.pop()
    return labels


def _turns_the_month(labels: list[DayLabel]) -> bool:
    numbers = [day for label in labels for day, month, _year in label.options if not month]
    return any(before >= 28 and after == 1 for before, after in pairwise(numbers))


def _read_label(cell: Cell) -> DayLabel:
    text = cell.key[:40]
    numbers = [int(number) for number in re.findall(r"\d+", re.sub(r"^(\d+)[.,]0$", r"\1", text))]
    words = re.findall(r"[^\W\d]+", text)
    options = {(day.day, day.month, day.year) for day in readings(text).values()}
    if not options and len(numbers) == 1:
        if month := month_named(text):
            options = {(numbers[0], month, 0)}
        elif all(word in _SUFFIXES or is_weekday(word) for word in words):
            options = {(numbers[0], 0, 0)}
    elif not options and len(numbers) == 2 and ":" not in text:
        options = {(numbers[0], numbers[1], 0), (numbers[1], numbers[0], 0)}
    return DayLabel(cell, frozenset(o for o in options if 1 <= o[0] <= 31 and o[1] <= 12))
