from datetime import date

import pytest
from pytest_django.asserts import assertContains, assertNotContains

from rosterweb.wards.periods import MONTHS
from rosterweb.wishes.day_wishes import make_wish
from rosterweb.wishes.rounds import (
    WishStatus,
    round_of,
    round_summary,
    set_period_terms,
    set_usual_terms,
    wish_status,
)
from tests.web.factories import MARCH, make_nurse
from tests.web.wishes.helpers import march

CALENDAR = "/wards/east/wishes/2027-03/"
TERMS = f"{CALENDAR}deadline/"


def test_with_nothing_set_a_month_is_open_until_it_begins(ward, set_clock):
    set_clock(2, 28, 21, 59)  # a minute to midnight in Vilnius
    assert round_of(ward, MARCH).deadline is None
    assert round_of(ward, MARCH).is_open

    set_clock(2, 28, 22, 0)
    assert "March 2027 has begun" in round_of(ward, MARCH).closed_because
    assert "February 2027 is over" in round_of(ward, MONTHS.before(MARCH)).closed_because
    assert round_of(ward, MONTHS.after(MARCH)).is_open


def test_the_deadline_ends_at_the_wards_midnight(ward, set_clock):
    set_usual_terms(ward, 15, quota=3)

    set_clock(2, 15, 21, 59)
    assert round_of(ward, MARCH).is_open
    set_clock(2, 15, 22, 0)
    assert "the deadline was Mon 15 Feb" in round_of(ward, MARCH).closed_because


def test_a_closed_month_refuses_the_nurse_but_not_the_planner(ward, nurse, sign_in):
    make_wish(nurse, march(1))
    set_usual_terms(ward, 9, quota=3)
    client, planner = sign_in("nurse"), sign_in("planner")

    assertContains(client.post(f"{CALENDAR}2/", {"wish": "off"}), "the deadline was")
    assertContains(client.post(f"{CALENDAR}1/", {"wish": "none"}), "the deadline was")
    assertNotContains(client.post(f"{CALENDAR}answer/", follow=True), "I have no more wishes")
    assert wish_status(nurse, MARCH) == WishStatus(False, date(2027, 2, 9), False, 1)

    planner.post(f"{CALENDAR}for/{nurse.pk}/2/", {"wish": "off"})
    planner.post(f"{CALENDAR}for/{nurse.pk}/answer/")
    assert wish_status(nurse, MARCH) == WishStatus(False, date(2027, 2, 9), True, 2)


def test_the_section_starts_at_the_next_open_month(ward, sign_in):
    client, start = sign_in("nurse"), "/wards/east/wishes/"
    assert client.get(start).url == CALENDAR

    set_usual_terms(ward, 9, quota=3)
    assert client.get(start).url == f"{start}2027-04/"
    assert sign_in("planner").get(start).url == f"{CALENDAR}overview/"


def test_a_nurse_who_plans_has_both_pages(sign_in):
    both = sign_in("nurse", "planner")

    assertContains(both.get(CALENDAR), f'href="{CALENDAR}overview/"')
    assertContains(both.get(f"{CALENDAR}overview/"), f'href="{CALENDAR}"')
    assertNotContains(sign_in("nurse").get(CALENDAR), "overview")


def test_usual_terms_carry_on_and_a_month_can_differ(ward, sign_in):
    client = sign_in("head_nurse")

    def terms(period):
        return round_of(ward, period).deadline, round_of(ward, period).quota

    client.post(TERMS, {"scope": "usual", "usual-deadline_day": 31, "usual-quota": 2})
    client.post(TERMS, {"scope": "period", "period-deadline": "2027-02-20", "period-quota": 5})
    assert terms(MARCH) == (date(2027, 2, 20), 5)
    assert terms(MONTHS.after(MARCH)) == (march(31), 2)

    client.post(TERMS, {"scope": "clear"})
    assert terms(MARCH) == (date(2027, 2, 28), 2)


def test_one_month_can_have_no_deadline(ward):
    set_usual_terms(ward, 9, quota=3)
    set_period_terms(ward, MARCH, None, quota=3)

    assert round_of(ward, MARCH).is_open


@pytest.mark.parametrize(
    ("data", "error"),
    [
        ({"scope": "period", "period-deadline": "2027-03-01", "period-quota": 1}, "before March"),
        ({"scope": "period", "period-deadline": "0027-02-01", "period-quota": 1}, "before March"),
        ({"scope": "period", "period-quota": -1}, "greater than or equal to 0"),
        ({"scope": "usual", "usual-deadline_day": 32, "usual-quota": 1}, "or equal to 31"),
    ],
)
def test_bad_terms_are_explained(ward, sign_in, data, error):
    assertContains(sign_in("planner").post(TERMS, data), error)
    assert round_of(ward, MARCH).quota == 3


def test_the_planner_sees_who_has_not_answered(ward, nurse, sign_in):
    make_nurse(ward, "Someone who left", ends_on=date(2027, 2, 28))
    make_wish(nurse, march(2), ward.shifts.last(), priority=True)
    client = sign_in("nurse")
    client.post(f"{CALENDAR}answer/")
    client.post(f"{CALENDAR}answer/")

    summary = round_summary(ward, MARCH)
    assert summary.answered == 1
    assert [waited_for.name for waited_for in summary.unanswered] == [
        f"Nurse {number:02}" for number in range(2, 9)
    ]
    assert round_summary(ward, MONTHS.after(MARCH)).answered == 0
    page = sign_in("planner").get(f"{CALENDAR}overview/")
    assertContains(page, "7 nurses have not answered")
    assertContains(page, "Avoid Night, high priority")

    client.post(f"{CALENDAR}answer/", {"answered": "no"})
    assert not wish_status(nurse, MARCH).answered
