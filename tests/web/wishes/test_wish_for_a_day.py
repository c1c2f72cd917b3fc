from datetime import time
from functools import partial

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from rosterweb.refusal import Refusal
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.models import Cover, Weekday
from rosterweb.wishes.calendar import day_of
from rosterweb.wishes.day_wishes import make_wish
from rosterweb.wishes.models import DayWish, Preferences
from rosterweb.wishes.rounds import set_usual_terms
from tests.web.factories import MARCH, make_nurse, make_ward
from tests.web.rosters.helpers import give_leave
from tests.web.wishes.helpers import count_queries, count_refused_at_once, march

CALENDAR = "/wards/east/wishes/2027-03/"


def offered(nurse, day):
    return [shift.code for shift in day_of(nurse, march(day)).shifts]


def test_wishes_reach_the_ward_file(ward, sign_in):
    client, night = sign_in("nurse"), ward.shifts.get(code="N")

    response = client.post(f"{CALENDAR}1/", {"wish": "off"})
    client.post(f"{CALENDAR}2/", {"wish": "off", "priority": "on"})
    client.post(f"{CALENDAR}3/", {"wish": f"for-{night.pk}"})
    client.post(f"{CALENDAR}4/", {"wish": f"against-{night.pk}", "priority": "on"})

    assertContains(response, "Saved: Day off, Mon 1 Mar")
    described = build_ward_file(ward, MARCH)["nurses"][0]
    assert described["days_off"] == ["2027-03-01"]
    assert described["shift_wishes"] == [
        {"date": "2027-03-02", "shift": None, "want": False, "weight": 5},
        {"date": "2027-03-03", "shift": "N", "want": True, "weight": 1},
        {"date": "2027-03-04", "shift": "N", "want": False, "weight": 5},
    ]


def test_a_wish_is_replaced_and_removed(ward, nurse, sign_in):
    client = sign_in("nurse")
    make_wish(nurse, march(1))

    client.post(f"{CALENDAR}1/", {"wish": f"for-{ward.shifts.first().pk}"})
    assert nurse.day_wishes.get().label == "Work Day"

    assertContains(client.post(f"{CALENDAR}1/", {"wish": "none"}), "Wish removed")
    assert not nurse.day_wishes.exists()


def test_only_shifts_that_run_that_day_are_offered(ward, nurse):
    ward.shifts.filter(code="D").update(runs_on="workdays")
    night, role = ward.shifts.get(code="N"), ward.roles.get()
    Cover.objects.create(shift=night, role=role, weekday=Weekday.TUE, count=0)
    Cover.objects.create(shift=night, role=role, date=march(9), count=1)
    ward.shifts.create(code="X", name="Never needed", start=time(9), end=time(12))

    assert offered(nurse, 1) == ["D", "N"]
    assert offered(nurse, 2) == ["D"]
    assert offered(nurse, 9) == ["D", "N"]
    assert offered(nurse, 6) == offered(nurse, 11) == ["N"]  # a Saturday and a bank holiday


def test_a_shift_outside_the_contract_is_refused(ward):
    nurse = make_nurse(ward, all_shifts=False, starts_on=march(10))
    nurse.contracts.get().shifts.add(ward.shifts.get(code="D"))

    assert offered(nurse, 10) == ["D"]
    with pytest.raises(Refusal, match="Night is not a shift"):
        make_wish(nurse, march(10), ward.shifts.get(code="N"), want=True)
    with pytest.raises(Refusal, match="outside the contract"):
        make_wish(nurse, march(9))


def test_approved_leave_takes_no_wish_but_a_request_does(nurse):
    give_leave(nurse, march(1), march(1))
    give_leave(nurse, march(2), march(2), status="requested")

    with pytest.raises(Refusal, match="already leave"):
        make_wish(nurse, march(1))
    assert make_wish(nurse, march(2)).is_day_off


def test_a_priority_under_later_leave_can_be_taken_back(nurse, sign_in):
    make_wish(nurse, march(1), priority=True)
    give_leave(nurse, march(1), march(1))
    client = sign_in("nurse")

    assertContains(client.get(f"{CALENDAR}1/"), "use its priority on another day")
    assertContains(client.post(f"{CALENDAR}1/", {"wish": "none"}), "3 of 3 priorities left")


def test_bad_choices_save_nothing(sign_in):
    client, foreign = sign_in("nurse"), make_ward("west").shifts.first()

    for data in ({}, {"wish": "sometimes"}, {"wish": f"for-{foreign.pk}"}):
        assertContains(client.post(f"{CALENDAR}1/", data), "no longer available")
    assert client.post(f"{CALENDAR}32/", {"wish": "off"}).status_code == 404
    assert not DayWish.objects.exists()


def test_the_quota_limits_priorities_month_by_month(ward, nurse):
    set_usual_terms(ward, None, quota=1)
    make_wish(nurse, march(1), priority=True)

    with pytest.raises(Refusal, match="Only 1 wish"):
        make_wish(nurse, march(2), priority=True)
    assert make_wish(nurse, march(1), ward.shifts.first(), priority=True).is_priority
    assert make_wish(nurse, MARCH.day_after, priority=True).is_priority
    make_wish(nurse, march(1))
    assert make_wish(nurse, march(2), priority=True).is_priority


def test_the_quota_holds_under_simultaneous_requests(transactional_db, ward, nurse):
    set_usual_terms(ward, None, quota=1)
    wishes = [partial(make_wish, nurse, march(day), priority=True) for day in (1, 2, 3, 4)]

    assert count_refused_at_once(*wishes) == 3
    assert nurse.day_wishes.count() == 1


def test_colleagues_are_counted_and_never_named(ward, nurse, sign_in):
    others = list(ward.nurses.exclude(pk=nurse.pk))
    for wisher in (nurse, others[0], others[1], make_ward("west").nurses.first()):
        make_wish(wisher, march(5))
    make_wish(others[2], march(5), ward.shifts.first())
    client = sign_in("nurse")

    for page in (client.get(CALENDAR), client.get(f"{CALENDAR}5/")):
        assertContains(page, "2 colleagues want this day off")
        for other in others:
            assertNotContains(page, other.name)


def test_the_calendar_shows_holidays_and_only_own_leave(ward, nurse, sign_in):
    give_leave(nurse, march(1), march(2))
    give_leave(ward.nurses.last(), march(3), march(3), "sick", status="requested")
    ward.holidays.create(date=march(19), name="Ward <b>day</b>")

    page = sign_in("nurse").get(CALENDAR)

    assertContains(page, "Annual leave: Approved", count=2)
    assertContains(page, "Ward &lt;b&gt;day")
    assertNotContains(page, "Sick leave")


@pytest.mark.parametrize("role", ["nurse", "admin"])
def test_nobody_else_reaches_a_colleagues_wishes(ward, sign_in, role):
    client, theirs = sign_in(role), f"{CALENDAR}for/{ward.nurses.last().pk}/"

    for page in ("", "1/", "answer/", "preferences/"):
        assert client.post(theirs + page, {"wish": "off"}).status_code == 403
    for page in ("overview", "terms"):
        assert client.get(reverse(f"wishes:{page}", args=["east", MARCH])).status_code == 403


def test_a_planner_reaches_no_other_wards_nurse(sign_in):
    stranger = make_ward("west").nurses.first()

    assert sign_in("planner").get(f"{CALENDAR}for/{stranger.pk}/").status_code == 404


@pytest.mark.parametrize("page", ["", "overview/"])
def test_queries_do_not_grow_with_the_ward(ward, sign_in, page):
    def add_nurse():
        added, shift = make_nurse(ward), ward.shifts.first()
        make_wish(added, march(1), shift)
        added.preferred_shifts.create(weekday=0, shift=shift)
        Preferences.objects.create(nurse=added).unwanted_shifts.add(ward.shifts.last())

    client = sign_in("nurse", "planner")
    add_nurse()
    before = count_queries(client, CALENDAR + page)
    for _ in range(4):
        add_nurse()

    assert count_queries(client, CALENDAR + page) == before
