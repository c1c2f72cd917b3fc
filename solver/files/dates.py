"""The dates that a rule applies on, and the windows that a count is taken over."""

from datetime import date
from typing import NamedTuple

from solver.files.fields import WEEKDAYS, Field
from solver.rules import Day, Window
from solver.ward import MAX_WINDOW_DAYS, Ward

_KINDS = ("workdays", "free_days", "holidays", "weekends", "weekend_starts", "weekend_eves")
_MAX_WEEKS, _MAX_MONTHS = MAX_WINDOW_DAYS // 7, 12


class Windows(NamedTuple):
    listed: tuple[Window, ...]
    rolling: bool = False


def period_of(ward: Ward) -> Window:
    return Window(ward.start.toordinal(), ward.dates[-1].toordinal())


def read_dates(field: Field, ward: Ward, within: Window) -> frozenset[Day] | None:
    """Those `within` that pass, or None if all dates do."""
    if not field.given:
        return None
    field.record(("weekdays", "on", "list", "from", "to", "every_weeks"))
    days = [date.fromordinal(day) for day in range(within.first, within.last + 1)]
    if field["weekdays"].given:
        named = {day.one_of(WEEKDAYS, "a weekday") for day in field["weekdays"].some_entries()}
        days = [day for day in days if WEEKDAYS[day.weekday()] in named]
    if field["on"].given:
        kind = field["on"].one_of(_KINDS, "a kind of date")
        days = [day for day in days if _is_of_kind(ward, day, kind)]
    if field["list"].given:
        listed = field["list"].days()
        days = [day for day in days if day in listed]
    first, last = _range(field)
    days = [day for day in days if first <= day <= last]
    if field["every_weeks"].given:
        weeks, first = field["every_weeks"].integer(_MAX_WEEKS, least=1), field["from"].day()
        days = [day for day in days if (day - first).days // 7 % weeks == 0]
    return frozenset(day.toordinal() for day in days)


def _is_of_kind(ward: Ward, day: date, kind: str) -> bool:
    week, today = ward.week, day.toordinal()
    match kind:
        case "holidays":
            return day in ward.holidays
        case "weekends":
            return week.is_weekend(today)
        case "weekend_starts":
            return week.is_weekend(today) and week.is_weekend(today + 1)
        case "weekend_eves":
            return week.opens_weekend(today + 1)
    return ward.is_working_day(day) == (kind == "workdays")


def _range(field: Field) -> tuple[date, date]:
    first = field["from"].day() if field["from"].given else date.min
    last = field["to"].day() if field["to"].given else date.max
    if last < first:
        raise field["to"].error(f"{last} is before from, {first}")
    return first, last


def read_windows(field: Field, ward: Ward) -> Windows:
    """The windows of a count's `per` that meet the period."""
    if not isinstance(field.value, dict):
        per = field.otherwise("period").one_of(("period", "day", "week"), "a kind of window")
        if per == "period":
            return Windows((period_of(ward),))
        return calendar_weeks(ward) if per == "week" else _blocks(ward, 1, ward.start)
    if "days" in field:
        return rolling(ward, field.record(("days",))["days"].integer(MAX_WINDOW_DAYS, least=1))
    if "weeks" in field:
        weeks = field.record(("weeks", "from"))["weeks"].integer(_MAX_WEEKS, least=1)
        return _blocks(ward, 7 * weeks, field["from"].day())
    if "months" in field:
        months = field.record(("months", "from"))["months"].integer(_MAX_MONTHS, least=1)
        return _months(ward, months, field["from"])
    field.record(("from", "to", "days", "weeks", "months"))
    window = Window(field["from"].day().toordinal(), field["to"].day().toordinal())
    _range(field)
    if window.last - window.first >= MAX_WINDOW_DAYS:
        raise field["to"].error(f"a window is at most {MAX_WINDOW_DAYS} days long")
    first, last = period_of(ward)
    return Windows((window,) if window.first <= last and first <= window.last else ())


def calendar_weeks(ward: Ward) -> Windows:
    return _blocks(ward, 7, date.fromordinal(ward.week.start_of(ward.start.toordinal())))


def rolling(ward: Ward, days: int) -> Windows:
    first, last = period_of(ward)
    starts = range(first - days + 1, last + 1)
    return Windows(tuple(Window(start, start + days - 1) for start in starts), rolling=True)


def _blocks(ward: Ward, days: int, anchor: date) -> Windows:
    first, last = period_of(ward)
    starts = range(first - (first - anchor.toordinal()) % days, last + 1, days)
    return Windows(tuple(Window(start, start + days - 1) for start in starts))


def _months(ward: Ward, months: int, anchor: Field) -> Windows:
    if anchor.day().day != 1:
        raise anchor.error(f"must be the first of a month, not {anchor.day()}")

    def number(day: date) -> int:
        return 12 * day.year + day.month - 1

    def first_of(month: int) -> Day:
        return date(month // 12, month % 12 + 1, 1).toordinal()

    first = number(ward.start) - (number(ward.start) - number(anchor.day())) % months
    starts = range(first, number(ward.dates[-1]) + 1, months)
    return Windows(tuple(Window(first_of(at), first_of(at + months) - 1) for at in starts))
