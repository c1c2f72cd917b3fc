from datetime import date, timedelta
from typing import Any
from zoneinfo import ZoneInfo

import holidays
from django.db import migrations, models
from django.utils import timezone

from rosterweb.wards.countries import bank_holidays


def complete_holidays(apps: Any, schema_editor: Any) -> None:
    """Only after today and the last published period, so that no balance moves."""
    for ward in apps.get_model("wards", "Ward").objects.all():
        plans = apps.get_model("hours", "Plan").objects.filter(ward=ward)
        today = timezone.localdate(timezone=ZoneInfo(ward.timezone))
        since = max([today, *(plan.period.last_day for plan in plans)]) + timedelta(days=1)
        for year in (year for year in ward.holiday_years if year >= since.year):
            try:
                _complete_year(ward, year, since)
            except NotImplementedError:
                # The package no longer knows the region, which must not stop an upgrade.
                break


def _complete_year(ward: Any, year: int, since: date) -> None:
    # What is missing of these, the admin has removed.
    filled = holidays.country_holidays(ward.country, ward.region or None, year)
    for day, (name, observed) in bank_holidays(ward.country, ward.region, year).items():
        if min(day, observed or day) < since:
            continue
        if day not in filled:
            ward.holidays.get_or_create(date=day, defaults={"name": name})
        if observed and (
            observed.year not in ward.holiday_years or ward.holidays.filter(date=observed).exists()
        ):
            ward.holidays.filter(date=day).update(observed_on=observed)


class Migration(migrations.Migration):
    dependencies = [
        ("hours", "0002_periods"),
        ("wards", "0005_periods_and_weeks"),
    ]

    operations = [
        migrations.AddField(
            model_name="holiday",
            name="observed_on",
            field=models.DateField(blank=True, null=True, verbose_name="observed on"),
        ),
        migrations.RunPython(complete_holidays, migrations.RunPython.noop),
    ]
