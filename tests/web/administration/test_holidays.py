from datetime import date
from importlib import import_module

import holidays
import pytest
from django.apps import apps

from rosterweb.hours.reading import read_calendar
from rosterweb.wards.countries import bank_holidays, needs_region
from rosterweb.wards.periods import Period
from tests.web.factories import MARCH, make_ward

DECEMBER = Period.month(2027, 12)


def days_owed(ward, period):
    return read_calendar(ward, period).full_time_minutes / ward.week.day_minutes


@pytest.mark.parametrize(
    ("country", "fields", "month", "days"),
    [
        # Of 22 weekdays: Tuesday the 10th is moved to Monday.
        ("EC", {}, (2027, 8), 21),
        # Of 23: Christmas Day is a Saturday and Boxing Day a Sunday, and both are observed.
        ("GB", {"free_day_holidays_lower_hours": True}, (2027, 12), 21),
        # Of 22 from Sunday to Thursday.
        ("GB", {"weekend": [4, 5]}, (2027, 12), 20),
        # Of 22: Sunday the 4th is observed on Monday, which is free here.
        ("US", {"weekend": [0, 1]}, (2027, 7), 22),
        # Of 21: New Year's Day, a Saturday, was observed in December. The 17th is a holiday.
        ("US", {"free_day_holidays_lower_hours": True}, (2028, 1), 20),
        # Of 22: two holidays fall on Monday the 5th, and the 6th is given for one of them.
        ("KR", {}, (2025, 5), 20),
        # Of 22: four days of Eid, the first on a Saturday, and a day that stands for that one.
        ("SA", {"weekend": [4, 5], "free_day_holidays_lower_hours": True}, (2027, 5), 18),
        # Of 23: Christmas Eve and New Year's Eve.
        ("SE", {}, (2027, 12), 21),
    ],
)
def test_each_holiday_gives_one_day_off(db, country, fields, month, days):
    ward = make_ward(nurses=0, country=country, **fields)
    assert days_owed(ward, Period.month(*month)) == pytest.approx(days)


def test_only_a_day_that_stands_for_a_holiday_is_paired_with_it():
    assert bank_holidays("JP", "", 2026)[date(2026, 5, 3)].observed_on == date(2026, 5, 6)
    assert bank_holidays("AO", "", 2026)[date(2026, 1, 1)].observed_on is None, "A bridging day"
    assert bank_holidays("TT", "", 2029)[date(2029, 3, 30)].observed_on is None, "Two holidays"


def test_the_admin_pairs_and_parts_holidays(admin, ward):
    holiday = {"date": "2027-03-15", "name": "Ours"}
    for observed in ("2027-03-16", "2027-03-15", "2027-02-16"):
        assert "observed_on" in admin.faults("edit_holiday", **holiday, observed_on=observed)
    admin.save("edit_holiday", **holiday, observed_on="2027-03-11")
    assert days_owed(ward, MARCH) == 21
    chain = {"date": "2027-03-17", "name": "Next", "observed_on": "2027-03-15"}
    assert "observed_on" in admin.faults("edit_holiday", **chain)
    admin.save("delete_holiday", ward.holidays.get(date="2027-03-11").pk)
    assert days_owed(ward, MARCH) == 21


def test_the_region_is_asked_for_where_it_matters(in_february, admin, ward):
    asked = {one for one in ("CH", "GB", "AU", "FR", "LT") if needs_region(one, 2027)}
    assert asked == {"CH", "GB", "AU"}
    assert "region" in admin.faults("ward", **admin.shown("ward") | {"country": "CH"})
    read_calendar(ward, DECEMBER)
    ward.country = "GB"
    ward.save()
    admin.save("ward", **admin.shown("ward") | {"name": "Renamed"})
    assert "Choose the region" in admin.open("holidays").text
    admin.save("ward", **admin.shown("ward") | {"country": "US"})
    assert "Choose the region" not in admin.open("holidays").text
    assert ward.holidays.get(date="2027-07-04").observed_on == date(2027, 7, 5)


def test_an_upgrade_completes_only_what_is_unpublished(db, in_february):
    sweden, ecuador = (
        make_ward(code, 0, country=code, holiday_years=[2027]) for code in ("SE", "EC")
    )
    for ward in (sweden, ecuador):
        for day, name in holidays.country_holidays(ward.country, years=2027).items():
            ward.holidays.create(date=day, name=name)
        ward.plans.create(period=Period.month(2027, 8))
    sweden.holidays.filter(date="2027-12-26").delete()
    sweden.holidays.create(date="2027-12-24", name="Ours")
    ecuador.holidays.filter(date="2027-10-08").delete()

    migration = import_module("rosterweb.wards.migrations.0006_observed_holidays")
    migration.complete_holidays(apps, None)

    assert not sweden.holidays.filter(date="2027-06-25").exists(), "Midsummer Eve is published"
    december = sweden.holidays.filter(date__month=12)
    assert [(one.date.day, one.name) for one in december][::2] == [
        (24, "Ours"),
        (31, "New Year's Eve"),
    ]
    paired = ecuador.holidays.exclude(observed_on=None)
    assert [str(one.date) for one in paired] == ["2027-11-03", "2027-12-25"]
