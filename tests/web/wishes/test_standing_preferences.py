import pytest
from pytest_django.asserts import assertContains, assertNotContains

from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.periods import MONTHS
from rosterweb.wishes.models import Preferences
from tests.web.factories import MARCH, make_ward

PAGE = "/wards/east/wishes/2027-03/preferences/"


def test_preferences_carry_on_from_month_to_month(ward, sign_in):
    day, night = ward.shifts.all()
    ward.shifts.filter(code="N").update(watch=True)

    choices = {"mon": day.pk, "fri": day.pk, "unwanted": night.pk, "nights": 2, "watches": 1}
    page = sign_in("nurse").post(PAGE, choices, follow=True)

    assertContains(page, "Prefers Day: Monday, Friday")
    for period in (MARCH, MONTHS.plus(MARCH, 7)):
        described = build_ward_file(ward, period)["nurses"][0]
        assert described["preferred_shifts"] == {"mon": "D", "fri": "D"}
        assert described["unwanted_shifts"] == ["N"]
        assert (described["requested_nights"], described["requested_watches"]) == (2, 1)


def test_a_planner_replaces_someones_preferences(ward, nurse, sign_in):
    day, night = ward.shifts.all()
    sign_in("nurse").post(PAGE, {"mon": day.pk, "unwanted": night.pk, "nights": 2})

    theirs = f"/wards/east/wishes/2027-01/for/{nurse.pk}/preferences/"
    sign_in("planner").post(theirs, {"tue": night.pk})

    described = build_ward_file(ward, MARCH)["nurses"][0]
    assert described["preferred_shifts"] == {"tue": "N"}
    assert not {"unwanted_shifts", "requested_nights"} & described.keys()


def test_only_what_the_nurse_may_work_is_offered(ward, nurse, sign_in):
    nurse.contracts.update(all_shifts=False)
    day, night = ward.shifts.all()
    nurse.contracts.get().shifts.add(day)

    page = sign_in("nurse").get(PAGE)

    assertContains(page, f'<option value="{day.pk}"')
    assertNotContains(page, f'<option value="{night.pk}"')
    assertNotContains(page, "Watches a period")


@pytest.mark.parametrize("error", ["both preferred and unwanted", "valid choice", "equal to 31"])
def test_bad_preferences_are_explained_and_not_saved(ward, sign_in, error):
    day = ward.shifts.first().pk
    data = {
        "both preferred and unwanted": {"mon": day, "unwanted": day},
        "valid choice": {"unwanted": make_ward("west").shifts.first().pk},
        "equal to 31": {"nights": 32},
    }

    assertContains(sign_in("nurse").post(PAGE, data[error]), error)
    assert not Preferences.objects.exists()
