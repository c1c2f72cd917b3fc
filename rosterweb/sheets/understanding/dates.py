"""Dates as people write them."""

import re
from contextlib import suppress
from datetime import date, timedelta

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from rosterweb.sheets.interview import Interview
from rosterweb.sheets.reading.cells import Cell, fold

_MONTHS = "january february march april may june july august september october november december"
_TIME_OF_DAY = re.compile(r"[ t,]+\d{1,2}:\d\d.*")
_EXCEL_DAY_ZERO = date(1899, 12, 30)
_FIRST_YEAR, _LAST_YEAR = 1950, 2099
_ORDERS = ("dmy", "mdy", "ymd")


def month_named(text: str) -> int | None:
    words = re.findall(r"[a-z]{3,}", text)
    names = enumerate(_MONTHS.split(), 1)
    return next((number for number, name in names if any(map(name.startswith, words))), None)


def readings(text: str) -> dict[str, date]:
    """The date that the text means under each order of day, month and year that can read it."""
    text = _TIME_OF_DAY.sub("", fold(text))
    if len(text) > 40:
        return {}
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):
        day = _EXCEL_DAY_ZERO + timedelta(days=int(text[:5]))
        return _for_any_order(_build({"y": str(day.year), "m": str(day.month), "d": str(day.day)}))
    numbers = re.findall(r"\d+", text)
    if re.fullmatch(r"\d{8}", text):
        numbers = [text[:4], text[4:6], text[6:]]
    if (month := month_named(text)) and len(numbers) == 2:
        order = "yd" if len(numbers[0]) == 4 else "dy"
        return _for_any_order(_build(dict(zip(order, numbers, strict=True), m=str(month))))
    if len(numbers) != 3:
        return {}
    by_order = {order: _build(dict(zip(order, numbers, strict=True))) for order in _ORDERS}
    if len(numbers[0]) == 4:
        return _for_any_order(by_order["ymd"])
    # Nobody who writes dots puts the month first.
    if "." in text and len(numbers[2]) == 4 and by_order["dmy"]:
        return _for_any_order(by_order["dmy"])
    return {order: day for order, day in by_order.items() if day}


def read_dates(cells: list[Cell], interview: Interview) -> dict[Cell, date]:
    """One file writes its dates in one order, so a date that settles the order does so for all."""
    options = {cell: readings(cell.text) for cell in cells if cell}
    for cell in [cell for cell, found in options.items() if not found]:
        problem = _("%(cell)s is not a date. Write it like 2027-03-18.")
        interview.problems.append(problem % {"cell": cell})
        del options[cell]
    orders = list(_ORDERS)
    for cell, found in options.items():
        orders = [order for order in orders if order in found]
        if not orders:
            problem = _("%(cell)s has its day and month in another order than the dates above it.")
            raise interview.give_up(problem % {"cell": cell})
    for cell, found in options.items():
        if len({found[order] for order in orders}) > 1:
            choices = {order: date_format(found[order], "j F Y") for order in orders}
            question = _("Which date is %(cell)s? The other dates are read the same way.")
            orders = [interview.insist("dates", question % {"cell": cell}, choices)]
    return {cell: found[orders[0]] for cell, found in options.items()}


def _build(parts: dict[str, str]) -> date | None:
    year = int(parts["y"])
    if len(parts["y"]) == 2:
        year += 1900 if year >= 60 else 2000
    with suppress(ValueError, OverflowError):
        if _FIRST_YEAR <= year <= _LAST_YEAR:
            return date(year, int(parts["m"]), int(parts["d"]))
    return None


def _for_any_order(day: date | None) -> dict[str, date]:
    return dict.fromkeys(_ORDERS, day) if day else {}
