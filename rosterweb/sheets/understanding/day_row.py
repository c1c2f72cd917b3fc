"""The row that heads a grid with its days, and the date of each column."""

import re
from bisect import bisect
from datetime import date, timedelta
from itertools import pairwise
from typing import NamedTuple

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from rosterweb.sheets.interview import Interview
from rosterweb.sheets.reading.cells import Cell, Row, Sheet
from rosterweb.sheets.understanding.dates import month_named, readings
from rosterweb.sheets.understanding.headings import field_of
from rosterweb.sheets.understanding.weekdays import is_weekday, read_weekdays
from rosterweb.wards.periods import LONGEST_MONTH, MONTHS, Period, dates_between

LEAST_DAYS = 3
_LONGEST_RUN = timedelta(days=92)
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
    # The rows under it, up to the next row of days.
    body: list[Row]

    @property
    def names_its_month(self) -> bool:
        return all(month for label in self.labels for _day, month, _year in label.options)


def find_day_rows(sheet: Sheet) -> list[DayRow]:
    """A sheet can hold several grids, one under another: teams, halves of a month, or months."""
    found: list[DayRow] = []
    for index, row in enumerate(sheet.rows):
        labels = [label for cell in row.cells if (label := _read_label(cell)).options]
        # Over several months the same numbers come round again.
        is_long = len(labels) > LONGEST_MONTH and _counts_on(labels)
        days_named = len(labels) if is_long else len({label.options for label in labels})
        is_enough = days_named >= max(LEAST_DAYS, len(row.texts) // 2) or _heads_few(row, labels)
        if not is_enough or (found and not _counts_on(labels)):
            continue
        words = ["".join(re.findall(r"[^\W\d]+", label.cell.key)) for label in labels]
        days = DayRow(row, labels, None, read_weekdays(words), [])
        for other in (*sheet.rows[max(0, index - 1) : index], *sheet.rows[index + 1 : index + 2]):
            texts = [other[label.cell.column].key for label in labels]
            if weekdays := read_weekdays(texts):
                days = days._replace(weekday_row=other, weekdays=weekdays)
            elif len(other.cells) == len(texts) < LEAST_DAYS and all(map(is_weekday, texts)):
                # Too few to tell the language by, so they are not checked.
                days = days._replace(weekday_row=other)
        found.append(days)
    headings = {row.number for days in found for row in (days.row, days.weekday_row) if row}
    starts = [days.row.number for days in found]
    for row in sheet.rows:
        if row.number not in headings and (above := bisect(starts, row.number)):
            found[above - 1].body.append(row)
    return found


def _heads_few(row: Row, labels: list[DayLabel]) -> bool:
    """A period can be a day long. Whole dates after a heading for names are then enough."""
    is_dated = all(year for label in labels for _day, _month, year in label.options)
    before = (cell for cell in row.cells if labels and cell.column < labels[0].cell.column)
    return is_dated and any(field_of(cell.text) == "name" for cell in before)


def _counts_on(labels: list[DayLabel]) -> bool:
    """What tells a further row of days from a row of totals."""
    steps = [
        any(abs(one[0] - other[0]) == 1 for one in before.options for other in after.options)
        for before, after in pairwise(labels)
    ]
    is_varied = len({label.options for label in labels}) > 0.7 * min(len(labels), LONGEST_MONTH)
    return is_varied and sum(steps) > 0.7 * len(steps)


def date_columns(found: DayRow, period: Period, interview: Interview) -> dict[int, date]:
    runs = possible_dates(found, period)
    values = {"period": period.label, "first": found.labels[0].cell, "last": found.labels[-1].cell}
    if not runs:
        problem = _(
            "The days from %(first)s to %(last)s, or their weekdays, are not those of %(period)s. "
            "Check the period, and that no day is missing or repeated."
        )
        raise interview.give_up(problem % values)
    whole = [run for run in runs if set(run.values()) >= set(period.dates)]
    by_start = {min(run.values()).isoformat(): run for run in whole or runs}
    if len(by_start) == 1:
        return next(iter(by_start.values()))
    choices = {start: date_format(date.fromisoformat(start), "l j F Y") for start in by_start}
    question = _("Which date is %(first)s?") % values
    return by_start[interview.insist(f"first-day:{found.row.number}", question, choices)]


def possible_dates(found: DayRow, period: Period) -> list[dict[int, date]]:
    """Each way to date the columns that reaches into the period, the longer ones last."""
    around = dates_between(period.first_day - _LONGEST_RUN, period.last_day + _LONGEST_RUN)
    months = MONTHS.touching(period.first_day, period.last_day)
    runs = []
    for length in sorted({len(_without_spare_days(found, month)) for month in months}):
        labels = found.labels[:length]
        all_runs = (around[start : start + length] for start in range(len(around) - length + 1))
        runs += [run for run in all_runs if all(map(DayLabel.fits, labels, run))]
    # A bare number could be a day of either month, if the period has more than one.
    if not runs and (found.names_its_month or len(months) == 1) and not _turns_the_month(labels):
        # Some days are left out, or the columns are in another order.
        near = [*period.dates, *around]
        dates = [day for label in labels if (day := next(filter(label.fits, near), None))]
        runs = [dates] if len(set(dates)) == len(labels) else []
    return [
        {label.cell.column: day for label, day in zip(found.labels, run, strict=False)}
        for run in runs
        if any(day in period for day in run)
        and all(day.weekday() == said for day, said in zip(run, found.weekdays or (), strict=False))
    ]


def _without_spare_days(found: DayRow, month: Period) -> list[DayLabel]:
    """A template runs to 31 in every month, and leaves the spare columns empty."""
    labels = list(found.labels)
    while (
        labels
        and min(labels[-1].options)[0] > month.days
        and all(row[labels[-1].cell.column].text in ("", "0", "-") for row in found.body)
    ):
        labels.pop()
    return labels


def _turns_the_month(labels: list[DayLabel]) -> bool:
    numbers = [day for label in labels for day, month, _year in label.options if not month]
    return any(before >= 28 and after == 1 for before, after in pairwise(numbers))


def _read_label(cell: Cell) -> DayLabel:
    if not any(map(str.isdigit, cell.text[:40])):
        return DayLabel(cell, frozenset())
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
