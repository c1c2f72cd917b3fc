from functools import partial

import pytest
from pytest_django.asserts import assertContains, assertNotContains

from rosterweb.wishes.leave import decide_leave, request_leave, withdraw_leave
from rosterweb.wishes.models import Leave
from tests.web.wishes.helpers import count_refused_at_once, march

MINE = "/wards/east/leave/"


def ask(client, first_day, last_day, **more):
    data = {"kind": "annual", "first_day": first_day, "last_day": last_day} | more
    return client.post(MINE, data, follow=True)


def test_a_request_is_made_and_withdrawn(nurse, sign_in):
    client = sign_in("nurse")

    page = ask(client, "2027-03-01", "2027-03-03", note="<b>Skiing</b>")
    assertContains(page, "Waiting for a decision")
    assertContains(page, "&lt;b&gt;Skiing")

    client.post(f"{MINE}{nurse.leave.get().pk}/withdraw/")
    assert nurse.leave.get().status == "withdrawn"


@pytest.mark.parametrize(
    ("first_day", "last_day", "error"),
    [
        ("2027-04-05", "2027-04-04", "before the first day"),
        ("2027-04-05", "2028-04-05", "over a year"),
        ("2207-04-05", "2207-04-06", "Check the year"),
        ("0001-01-01", "9999-12-31", "Check the year"),
        ("2027-02-09", "2027-02-12", "first day has passed"),
        ("2027-02-30", "2027-04-01", "valid date"),
        ("2027-03-03", "2027-03-05", "overlap other leave"),
        ("2027-02-20", "2027-03-01", "overlap other leave"),
    ],
)
def test_a_bad_span_is_explained(asked, sign_in, first_day, last_day, error):
    page = ask(sign_in("nurse"), first_day, last_day, note="Typed with care")

    assertContains(page, error)
    assertContains(page, 'value="Typed with care"')
    assert Leave.objects.count() == 1


def test_spans_at_the_limits_are_taken(asked, nurse, sign_in):
    client = sign_in("nurse")

    ask(client, "2027-02-10", "2027-02-28")
    ask(client, "2027-03-04", "2028-03-03")
    ask(client, "2027-02-08", "2027-02-09", kind="sick")

    assert [leave.days for leave in nurse.leave.all()] == [2, 19, 3, 366]


def test_withdrawn_dates_can_be_asked_for_again(asked, nurse):
    withdraw_leave(asked)

    assert request_leave(nurse, "annual", march(1), march(3)).is_waiting


def test_a_request_sent_twice_at_once_is_kept_once(transactional_db, nurse):
    send = partial(request_leave, nurse, "annual", march(1), march(3))

    assert count_refused_at_once(send, send) == 1
    assert nurse.leave.count() == 1


def test_approved_leave_cannot_be_withdrawn(asked, sign_in):
    decide_leave(asked, approve=True, by=None)

    page = sign_in("nurse").post(f"{MINE}{asked.pk}/withdraw/", follow=True)

    assertContains(page, "Nothing was changed")
    assert Leave.objects.get().is_approved


def test_a_colleague_sees_and_changes_nothing(asked, sign_in):
    sign_in("nurse")
    colleague = sign_in("nurse", username="colleague")

    assertNotContains(colleague.get(MINE), "A private matter")
    assertNotContains(colleague.get(MINE), asked.nurse.name)
    assert colleague.post(f"{MINE}{asked.pk}/withdraw/").status_code == 404
    for page in ("ward/", "record/", f"{asked.pk}/"):
        assert colleague.get(MINE + page).status_code == 403
