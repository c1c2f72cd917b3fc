from datetime import date

import pytest
from django.urls import reverse

import solver
from rosterweb.accounts.models import User
from rosterweb.administration.checklist import setup_steps
from rosterweb.planning.search.requests import generate_period
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.access import visit_ward
from rosterweb.wards.founding import create_ward
from rosterweb.wards.models import Cover, Ward
from rosterweb.wards.periods import MONTHS
from tests.web.administration.helpers import publish, solver_view
from tests.web.factories import MARCH, make_nurse, make_user

NEW_WARD = {
    "name": "Ward 7",
    "country": "GB",
    "region": "ENG",
    "timezone": "Europe/London",
    "preset": "paper",
    "full_time_week_minutes": 40,
}


@pytest.fixture
def founder(db, client):
    user = User.objects.create_superuser("founder", password="made up")
    client.force_login(user)
    return user


@pytest.fixture
def new_year_2027(monkeypatch):
    monkeypatch.setattr(Ward, "today", lambda ward: date(2027, 1, 10))


@pytest.mark.parametrize("key", solver.PRESETS)
def test_a_new_ward_has_its_presets_shifts_and_rules(client, founder, key):
    client.post(reverse("administration:new_ward"), NEW_WARD | {"preset": key})
    ward = Ward.objects.get(slug="ward-7")
    ward_file = build_ward_file(ward, MARCH)
    assert ward_file["shifts"] == solver.PRESETS[key].shifts
    assert ward_file["rules"] == {"share_nights": "rotating"} | solver.PRESETS[key].rules
    assert len({shift.colour for shift in ward.shifts.all()}) == ward.shifts.count()
    assert ward.shifts.get(code="N").colour == "indigo"
    assert [role.name for role in ward.roles.all()] == ["General"]
    assert visit_ward(founder, ward).roles == {"admin", "planner", "head_nurse"}


@pytest.mark.parametrize(
    ("length", "since", "said"),
    [
        ("6", "2027-01-10", "6 weeks from a Sunday."),
        ("month", "2027-01-21", "Months from the 21st."),
        ("calendar", "2027-01-21", "Calendar months."),
        ("6", "", "Give the first day of one of your rosters."),
        ("month", "2027-01-29", "the 28th or earlier"),
    ],
)
def test_a_new_ward_is_asked_for_its_periods(client, founder, length, since, said):
    asked = NEW_WARD | {"length": length, "since": since}
    assert said in client.post(reverse("administration:new_ward"), asked, follow=True).text


def test_every_ward_gets_its_own_address(client, founder):
    for name in ("Ward 7", "Ward 7", "Отделение"):
        client.post(reverse("administration:new_ward"), NEW_WARD | {"name": name})
    assert set(Ward.objects.values_list("slug", flat=True)) == {"ward-7", "ward-7-2", "ward"}


def test_only_a_superuser_makes_wards(admin):
    assert admin.post(reverse("administration:new_ward"), NEW_WARD).status_code == 403
    assert Ward.objects.count() == 1


def test_the_checklist_follows_the_set_up(founder):
    ward = create_ward(**NEW_WARD, by=founder)

    def missing():
        return [step.label for step in setup_steps(visit_ward(founder, ward)) if not step.done]

    assert len(missing()) == 5
    Cover.objects.create(shift=ward.shifts.first(), role=ward.roles.get(), count=1)
    make_nurse(ward)
    assert missing()[1:] == ["Generate the first roster", "Give every nurse an account"]
    generate_period(ward, MONTHS.after(ward.this_period()), seconds=1, by=None)
    make_user(ward, "nurse")
    assert missing() == []
    ward.memberships.filter(access="planner").delete()
    assert missing() == ["Generate the first roster"]


@pytest.mark.parametrize(
    ("typed", "minutes", "shown"),
    [("37,5", 2250, "37.5"), ("40", 2400, "40"), ("38:20", 2300, "38:20")],
)
def test_the_full_time_week_is_in_hours(admin, ward, typed, minutes, shown):
    admin.save("week", **admin.shown("week") | {"minutes": typed})
    assert ward.full_time_week_minutes == minutes
    assert admin.shown("week")["minutes"] == shown


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("timezone", "Mars/Base"),
        ("country", "ZZ"),
        ("region", "SCT"),
    ],
)
def test_bad_details_are_refused_and_the_typing_is_kept(admin, field, value):
    response = admin.send("ward", **admin.shown("ward") | {"name": "Typed", field: value})
    assert list(response.context["form"].errors) == [field]
    assert 'value="Typed"' in response.text
    assert Ward.objects.get().name == "East ward"


def test_the_regions_follow_the_country(admin):
    assert "Scotland" in admin.get("/regions/?country=GB").text
    assert admin.get("/regions/?country=nowhere").text.count("<option") == 1


def test_a_new_country_refills_only_unplanned_holidays(admin, ward, new_year_2027):
    publish(ward)
    admin.save("edit_holiday", date="2027-09-09", name="Founder's day")
    admin.save("ward", **admin.shown("ward") | {"country": "GB", "region": "SCT"})
    days = set(ward.holidays.values_list("date", flat=True))
    assert date(2027, 3, 11) in days, "Lithuanian, in the published period"
    assert date(2027, 7, 6) not in days, "Lithuanian"
    assert date(2027, 11, 30) in days, "Scottish"
    assert date(2027, 9, 9) in days, "the admin's own"


def test_a_new_country_also_counts_before_any_holiday_was_filled(admin, ward, new_year_2027):
    admin.save("ward", **admin.shown("ward") | {"country": "GB", "region": "ENG"})
    assert "Statehood" not in admin.open("holidays").text
    assert ward.holidays.filter(date=date(2027, 3, 26)).exists()


def test_holidays_are_filled_renamed_and_removed(admin, ward):
    assert "Christmas Day" in admin.open("holidays", 2030).text
    christmas = ward.holidays.get(date=date(2030, 12, 25))
    admin.save("edit_holiday", christmas.pk, date="2030-12-25", name="Kalėdos")
    assert "Kalėdos" in admin.open("holidays", 2030).text
    admin.save("delete_holiday", christmas.pk)
    assert date(2030, 12, 25) not in [
        h.date for h in admin.open("holidays", 2030).context["holidays"]
    ]


@pytest.mark.parametrize("day", ["2040-12-25", "0026-01-01", "2027-02-30"])
def test_a_taken_or_impossible_holiday_is_refused(admin, day):
    assert "date" in admin.faults("edit_holiday", date=day, name="Party")


def test_a_year_out_of_range_is_not_found(admin):
    assert admin.open("holidays", 12345).status_code == 404


def test_the_night_window_decides_what_is_a_night_but_not_in_a_correction(admin, ward):
    version = publish(ward)
    assert "night" not in version.ward_file
    window = {"night_start": "13:00", "night_end": "23:00", "least_night_minutes": "2"}

    admin.save("week", **admin.shown("week") | window)

    assert [shift.night for shift in solver_view(ward, MONTHS.after(MARCH)).shifts] == [True, False]
    assert "night" not in build_ward_file(ward, version.period, version)
