import re
from datetime import UTC, datetime, timedelta

import pytest
from icalendar import Calendar

from rosterweb.wards.members import unlink_nurse
from rosterweb.wards.periods import Period
from tests.web.factories import MARCH, rotating_rows
from tests.web.rosters.helpers import give_leave, march, publish, who_has, with_cell

pytestmark = pytest.mark.usefixtures("in_february")
PAGE = "/wards/east/roster/2027-03/mine/"


def sign_in_as(client, nurse, django_user_model):
    nurse.user = django_user_model.objects.create_user("me")
    nurse.save()
    client.force_login(nurse.user)


def feed_path(client):
    return re.search(r'href="http://testserver(/calendar/[^"]+\.ics)"', client.get(PAGE).text)[1]


def events(client, path):
    calendar = Calendar.from_ical(client.get(path).content)
    return {str(event["uid"]): event for event in calendar.walk("vevent")}


def test_hours_and_wishes_are_shown(ward, client, django_user_model):
    rows = rotating_rows(ward)
    nurse = who_has(ward, rows, 10, "N")
    for day in (11, 13):
        nurse.day_wishes.create(date=march(day))
    publish(ward)
    sign_in_as(client, nurse, django_user_model)

    page = client.get(PAGE)

    own = page.context["own"]
    assert [(wish.date.day, wish.granted) for wish in own.wishes] == [(11, False), (13, True)]
    assert (own.figures.worked, own.figures.owed) == (11 * 480, 21 * 231)
    assert own.balance == own.figures.balance
    assert "Wishes granted: 1 of 2" in page.text


def test_a_correction_updates_and_removes_events(ward, client, django_user_model):
    rows = rotating_rows(ward)
    nurse = who_has(ward, rows, 10, "N")
    colleague = who_has(ward, rows, 11, "N")
    publish(ward)
    sign_in_as(client, nurse, django_user_model)
    before = events(client, feed_path(client))

    rows = with_cell(with_cell(rows, nurse, 10, "D"), colleague, 10, None)
    publish(ward, rows=with_cell(rows, nurse, 16, None), replaces=1, reason="Why", open_shifts=2)

    after = events(client, feed_path(client))
    (gone,) = before.keys() - after.keys()
    (changed,) = (uid for uid in after if after[uid]["summary"] != before[uid]["summary"])
    assert (before[gone].start.day, after[changed].start.day) == (16, 10)
    assert after[changed]["sequence"] > before[changed]["sequence"]
    assert "Wed 10 Mar: now Day 08:00–16:00, was Night 22:00–06:00" in client.get(PAGE).text


@pytest.mark.parametrize(
    ("period", "day", "start", "hours"),
    [(MARCH, 27, 20, 7), (MARCH, 29, 19, 8), (Period.month(2027, 10), 30, 19, 9)],
)
def test_nights_are_right_over_clock_changes(
    ward, client, django_user_model, period, day, start, hours
):
    publish(ward, period)
    sign_in_as(client, who_has(ward, rotating_rows(ward, period), day, "N"), django_user_model)

    spans = {event.start: event.end for event in events(client, feed_path(client)).values()}

    begins = datetime(period.first_day.year, period.first_day.month, day, start, tzinfo=UTC)
    assert spans[begins] - begins == timedelta(hours=hours)


def test_a_replaced_link_and_a_leavers_link_stop_working(ward, sign_in, client):
    nurse = sign_in("nurse")
    old = feed_path(nurse)
    assert client.get(old).status_code == 200

    nurse.post(PAGE + "new-calendar-link/")
    new = feed_path(nurse)
    assert (client.get(old).status_code, client.get(new).status_code) == (404, 200)

    unlink_nurse(ward, nurse.user)
    assert client.get(new).status_code == 404


def test_names_stay_text_in_the_feed(ward, sign_in):
    name = "Day;,\nEND:VEVENT\nBEGIN:VEVENT"
    ward.roles.update(name=name)
    publish(ward)
    nurse = sign_in("nurse")

    assert {str(event["description"]) for event in events(nurse, feed_path(nurse)).values()} == {
        name
    }


def test_a_shift_on_leave_is_marked_until_the_roster_is_repaired(ward, sign_in):
    publish(ward)
    nurse = sign_in("nurse")
    give_leave(ward.nurses.first(), march(1), march(8))

    assert nurse.get(PAGE).text.count("You are on leave") == 3
