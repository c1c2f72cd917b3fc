"""What the holidays package knows of a country: its regions, bank holidays and weekend."""

import re
from collections import defaultdict
from datetime import date
from functools import cache
from statistics import median
from typing import Any, NamedTuple

import holidays
from holidays.constants import DE_FACTO
from holidays.registry import COUNTRIES

from rosterweb.wards.periods import DAY, dates_between
from rosterweb.wards.weeks import weekend_in_order

LONGEST_NAME = 200
FURTHEST_OBSERVED = 14 * DAY
# With this many more holidays in a typical region, the whole country's list will not do.
REGIONAL_HOLIDAYS = 2
# Labour law, of which the package knows nothing.
DAYS_IN_LIEU, SHORT_EVES = {"PL"}, {"LT"}

# A date can have several holidays.
Named = tuple[date, str]


class BankHoliday(NamedTuple):
    name: str
    observed_on: date | None


@cache
def country_choices() -> list[tuple[str, str]]:
    word_starts = re.compile(r"(?<=.)(?=[A-Z][a-z])")
    named = [
        (code, word_starts.sub(" ", name).replace(" And ", " and "))
        for name, code, *_aliases in COUNTRIES.values()
    ]
    return sorted(named, key=lambda choice: choice[1])


def region_choices(country: str) -> list[tuple[str, str]]:
    calendar = holidays.country_holidays(country)
    names = calendar.get_subdivision_aliases()
    named = [(code, next(iter(names.get(code, ())), code)) for code in calendar.subdivisions]
    return sorted(named, key=lambda choice: choice[1])


@cache
def needs_region(country: str, year: int) -> bool:
    """Judged over several years, as the dates of a single one can happen to coincide."""
    return all(
        _regional_holidays(country, one) >= REGIONAL_HOLIDAYS for one in range(year, year + 5)
    )


def _regional_holidays(country: str, year: int) -> float:
    whole = holidays.country_holidays(country, years=year)
    regions = (holidays.country_holidays(country, code, year) for code in whole.subdivisions)
    missed = [len(region.keys() - whole.keys()) for region in regions]
    return median(missed or [0])


def usual_week(country: str, region: str, today: date) -> dict[str, Any]:
    """The fields of a new ward. Countries have changed their weekends, so the date matters."""
    calendar = holidays.country_holidays(country, region or None)
    days = dates_between(today, today + 6 * DAY)
    weekend = weekend_in_order(day.weekday() for day in days if calendar.is_weekend(day))
    return {
        # Printed calendars often begin in the middle of the weekend. A working week does not.
        "week_starts": (weekend[-1] + 1) % 7,
        "weekend": weekend,
        "free_day_holidays_lower_hours": country in DAYS_IN_LIEU,
    }


def bank_holidays(country: str, region: str, year: int) -> dict[date, BankHoliday]:
    """With the days that are no holidays in name but are in law, such as Sweden's three eves."""
    usual = holidays.country_holidays(country)
    options: dict[str, Any] = {
        "subdiv": region or None,
        # New Year's Day can be observed in the year before.
        "years": range(year - 1, year + 2),
        "language": "en_US",
        "expand": False,
        "categories": {usual.default_category, *{DE_FACTO} & {*usual.supported_categories}},
    }
    kept = holidays.country_holidays(country, **options)
    observed = _observed_days(kept, holidays.country_holidays(country, observed=False, **options))
    return {
        day: BankHoliday(name[:LONGEST_NAME], observed.get(day))
        for day, name in kept.items()
        if day.year == year
    }


def _observed_days(kept: holidays.HolidayBase, actual: holidays.HolidayBase) -> dict[date, date]:
    """The dates whose every holiday has its day off on another, with one of those."""
    left, moves = _named(actual), defaultdict(list)
    extra = _named(kept) - left
    for day, name in sorted(extra):
        if source := _stood_for(day, name, left, kept):
            left.remove(source)
            moves[source[0]].append(day)
    taken, observed = ({day for day, _name in named} for named in (left, extra))
    return {
        day: days[-1]
        for day, days in moves.items()
        if day not in observed and taken.isdisjoint([day, *days])
        # Two holidays on one date are two days off.
        if len(days) == 1 or (kept.is_weekend(day) and len(set(days)) == len(days))
    }


def _stood_for(day: date, name: str, among: set[Named], kept: holidays.HolidayBase) -> Named | None:
    """The package does not say. A bridging day, which is a further day off, stands for none."""

    def is_lost(own: date) -> bool:
        return kept.is_weekend(own) or len(kept.get_list(own)) != 1

    def adjoins(own: date) -> bool:
        between = dates_between(*sorted((own, day)))
        return all(one in kept or kept.is_weekend(one) for one in between)

    near = sorted(
        (one for one in among if DAY <= abs(one[0] - day) <= FURTHEST_OBSERVED),
        key=lambda one: (abs(one[0] - day), one),
    )
    namesakes = [one for one in near if one[1].removesuffix(" (estimated)") in name]
    is_own = any(name == other for _day, other in among)
    likely = (
        *(one for one in namesakes if is_lost(one[0])),
        # It can be nameless, or named after another day of the same feast.
        *(one for one in near if not is_own and kept.is_weekend(one[0]) and adjoins(one[0])),
        *(one for one in namesakes if "(observed" in name),
    )
    return next(iter(likely), None)


def _named(calendar: holidays.HolidayBase) -> set[Named]:
    return {(day, name) for day in calendar for name in calendar.get_list(day)}
