"""The countries and regions whose bank holidays are known, and moving a ward between them."""

import re
from datetime import date
from functools import cache

import holidays
from holidays.registry import COUNTRIES

from rosterweb.wards.models import Holiday, Ward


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


def replace_calendar(ward: Ward, former_country: str, former_region: str, since: date) -> None:
    """From `since` on, exchange the former calendar's holidays for those of the ward's own.

    Holidays that the admin added stay, and one that they removed from both stays removed.
    """
    former = _holidays_of(former_country, former_region, ward.holiday_years, since)
    current = _holidays_of(ward.country, ward.region, ward.holiday_years, since)
    ward.holidays.filter(date__in=former.keys() - current.keys()).delete()
    for day, name in current.items():
        if day in former:
            ward.holidays.filter(date=day, name=former[day]).update(name=name)
        else:
            Holiday.objects.get_or_create(ward=ward, date=day, defaults={"name": name})


def _holidays_of(country: str, region: str, years: list[int], since: date) -> dict[date, str]:
    calendar = holidays.country_holidays(
        country, subdiv=region or None, years=years, language="en_US"
    )
    return {day: name[:200] for day, name in calendar.items() if day >= since}
