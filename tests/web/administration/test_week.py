"""The ward's week. Hours are worked out by hand, for a nurse at 0.5 of 40 hours."""

from datetime import date, time

import pytest
from django.urls import reverse

from rosterweb.accounts.models import User
from rosterweb.administration import soundness
from rosterweb.administration.dated.timeline import week_timeline
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.countries import usual_week
from rosterweb.wards.models import Cover, Ward
from rosterweb.wards.periods import Cycle, Period, Periods
from tests.web.administration.conftest import AdminClient
from tests.web.factories import MARCH, make_nurse
from tests.web.hours.helpers import APRIL, cycling_rows, hours_of, named, paid
from tests.web.rosters.helpers import march, publish

MAY = Period.month(2027, 5)


@pytest.fixture
def found(db, client, in_february, monkeypatch):
    """Makes a ward with one nurse through the page, and returns its admin and the nurse."""
    monkeypatch.setattr(soundness, "_periods_at_risk", lambda ward: set())
    founder = User.objects.create_superuser("founder")
    client.force_login(founder)

    def make(country, **values):
        usual = {"name": "East", "timezone": "UTC", "preset": "twelve_hours"}
        usual |= {"country": country, "full_time_week_minutes": 40}
        assert client.post(reverse("administration:new_ward"), usual | values).status_code == 302
        ward = Ward.objects.latest("pk")
        return AdminClient(ward, founder), make_nurse(ward, "A", starts_on=date(2027, 1, 1))

    return make


def change(admin, route="week", *args, **values):
    admin.save(route, *args, **admin.shown(route, *args) | values)


def owed(nurse, period):
    nurse.ward.refresh_from_db()
    return hours_of(nurse, period)["owed"]


def test_a_saudi_ward_rests_on_friday_and_saturday(found):
    admin, a = found("SA", timezone="Asia/Riyadh")
    ward, role = admin.ward, admin.ward.roles.get()
    for code, start, end, count in (("D", 8, 16, 2), ("N", 22, 6, 1)):
        ward.shifts.filter(code=code).update(start=time(start), end=time(end))
        Cover.objects.create(shift=ward.shifts.get(code=code), role=role, count=count)
    for name in "BCDEFGHS":
        make_nurse(ward, name, starts_on=date(2027, 1, 1))
    version = publish(ward, rows=cycling_rows(ward))

    assert [version.ward_file[key] for key in ("week_starts", "weekend")] == ["sun", ["fri", "sat"]]
    assert paid(admin, "A")[2] == 8
    assert owed(named(ward, "A"), APRIL) == 84
    ward.shifts.filter(code="D").update(runs_on="workdays")
    cover = admin.open("cover").context["form"]
    assert [str(day) for day in cover.columns.values()][1::6] == ["Sunday", "Saturday"]
    assert {"D-sun-count", "D-fri-count"} & cover.fields.keys() == {"D-sun-count"}

    change(admin, weekend=[5, 6])
    assert (paid(admin, "A")[2], owed(a, APRIL)) == (8, 88)
    assert "D-sun-count" in admin.open("cover").context["form"].fields, "Until April"
    change(admin, since=march(1))
    assert paid(admin, "A")[2] == 24


def test_a_polish_ward_gets_a_day_for_a_holiday_on_saturday_but_not_on_sunday(found):
    admin, a = found("PL")
    assert owed(a, MAY) == 72
    change(admin, free_day_holidays_lower_hours="")
    assert owed(a, MAY) == 76


def test_short_eves_are_only_suggested_and_plain_weeks_ignore_holidays(found):
    admin, a = found("LT")
    assert owed(a, MARCH) == 84
    assert "usually an hour shorter" in admin.open("week").text
    change(admin, short_eves="on")
    # The 10th is an eve. That of Easter Monday is a Sunday. In April, the 30th is 1 May's.
    assert [owed(a, MARCH), owed(a, APRIL)] == [83.5, 87.5]

    admin.ward.periods = Periods((Cycle(date(2027, 12, 13), weeks=4),))
    admin.ward.save()
    a.contracts.update(fte=1)
    change(admin, minutes="37.5", holidays_lower_hours="False")
    assert owed(a, admin.ward.periods.of(date(2027, 12, 25))) == 150
    change(admin, weekend=[4])
    assert owed(a, admin.ward.periods.of(date(2027, 12, 25))) == 150


def test_a_weekend_is_the_countrys_of_the_day():
    def weekend(country, year):
        week = usual_week(country, "", date(year, 6, 1))
        return week["weekend"], week["week_starts"]

    assert [weekend("AE", 2021), weekend("AE", 2027)] == [([4, 5], 6), ([5, 6], 0)]
    assert [weekend("IR", 2027), weekend("BN", 2027)] == [([4], 5), ([4, 6], 0)]


def test_a_value_changed_from_a_date_leaves_the_others_to_their_own_dates(found):
    admin, _a = found("PL")
    admin.ward.plans.create(period=MARCH)
    change(admin, night_start="23:00", since="2027-05-01")
    change(admin, weekend=[0, 6], week_starts=1, since="2027-06-01")
    change(admin, minutes="38", since="2027-03-15")
    address = {"on": "2027-05-31"}
    shown = {one.name: one.value() for one in admin.open("former_week", **address).context["form"]}
    admin.post(
        f"/wards/east/settings/ward/earlier-week/?on={address['on']}",
        shown | {"short_eves": "on", "since": "2027-04-20", "until": "2027-06-10"},
    )

    weeks = admin.ward.weeks()
    assert [
        (str(spell.last_day), one.minutes / 60, one.night_start.hour, one.weekend, one.short_eves)
        for spell in week_timeline(admin.ward).spells()
        for one in [weeks.on(spell.last_day or date.max)]
    ] == [
        ("2027-03-14", 40, 22, (5, 6), False),
        ("2027-04-19", 38, 22, (5, 6), False),
        ("2027-04-30", 38, 22, (5, 6), True),
        ("2027-05-31", 38, 23, (5, 6), True),
        ("2027-06-10", 38, 23, (6, 0), True),
        ("None", 38, 23, (6, 0), False),
    ]
    assert all(week.free_day_holidays_lower_hours for _until, week in weeks.dated)
    lines = admin.open("history").context["lines"]
    changes = [one for line in lines for one in line.changes]
    assert ("Weekend", "Saturday and Sunday", "Sunday and Monday") in changes
    assert ("Week begins on", "Monday", "Tuesday") in changes


def test_a_week_that_cannot_be_is_refused(admin, ward):
    shown = admin.shown("week")
    for field, value in [
        *(("weekend", days) for days in ([], [0, 3], [3, 4, 5, 6], [7])),
        *(("minutes", hours) for hours in ("0", "NaN")),
        *(("least_night_minutes", hours) for hours in ("0", "8:01")),
    ]:
        assert list(admin.faults("week", **shown | {field: value})) == [field]
    admin.save("week", **shown | {"weekend": [4, 6]})
    assert build_ward_file(ward, MARCH)["weekend"] == ["fri", "sun"]


def test_a_new_country_points_out_that_the_week_differs(found):
    admin, _a = found("PL")
    change(admin, "ward", country="SA")
    said = admin.open("ward").text
    assert "the weekend is Friday and Saturday, but the ward&#x27;s is Saturday and Sunday" in said
    assert "This still holds: A bank holiday at the weekend lowers" in said
    assert admin.ward.weekend == [5, 6]
