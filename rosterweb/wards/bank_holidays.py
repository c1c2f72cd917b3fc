"""A ward's bank holidays: filled once a year from its country's calendar, then the admin's."""

from datetime import date

import holidays
from django.db import transaction

from rosterweb.wards.models import Holiday, Ward


def holidays_between(ward: Ward, first: date, last: date) -> dict[date, str]:
    for year in range(first.year, last.year + 1):
        if year not in ward.holiday_years:
            fill_holidays(ward, year)
    return dict(ward.holidays.filter(date__range=(first, last)).values_list("date", "name"))


@transaction.atomic
def fill_holidays(ward: Ward, year: int) -> None:
    ward.lock()
    ward.refresh_from_db(fields=["holiday_years"])
    if year in ward.holiday_years:
        return
    calendar = holidays.country_holidays(
        ward.country, subdiv=ward.region or None, years=year, language="en_US"
    )
    Holiday.objects.bulk_create(
        (Holiday(ward=ward, date=day, name=name[:200]) for day, name in calendar.items()),
        ignore_conflicts=True,
    )
    ward.holiday_years = sorted([*ward.holiday_years, year])
    Ward.objects.filter(pk=ward.pk).update(holiday_years=ward.holiday_years)
