import json
import re

import pytest
from django.apps import apps

from rosterweb.swaps import requests
from rosterweb.wards.periods import MONTHS
from rosterweb.wishes.leave import record_leave
from rosterweb.wishes.models import AbsenceKind
from tests.web.everywhere.routes import client_of
from tests.web.factories import make_ward
from tests.web.furnished import furnish

PRIVATE = ("Ona Rarename", "Ona Maidenname", "ona@example.org", "X-417", "ona-login", "migraine")


@pytest.fixture
def east(db, in_february):
    it = furnish("east")
    nurse, user = it.nurse, it.users["nurse"]
    nurse.name, nurse.email, nurse.staff_number = "Ona Maidenname", "ona@example.org", "X-417"
    nurse.save()
    requests.approve(type(it.swap).objects.get(), by=it.users["head_nurse"])
    nurse.name = "Ona Rarename"
    nurse.save()
    user.username, user.first_name, user.last_name = "ona-login", "Ona", "Rarename"
    user.save()
    day = MONTHS.plus(it.period, -3).first_day
    record_leave(nurse, "sick", day, day, "migraine", None)
    return it


def act(it, action, **fields):
    address = f"/wards/east/settings/staff/{it.nurse.pk}/leaving/"
    return client_of(it.users["admin"]).post(address, {"action": action, **fields}, follow=True)


def whole_database():
    models = (model for model in apps.get_models() if model.__module__.startswith("rosterweb"))
    return repr([list(model.objects.values()) for model in models if model is not AbsenceKind])


def test_deactivating_signs_them_out_and_stops_their_feed_until_it_is_undone(east):
    nurse = client_of(east.users["nurse"])

    act(east, "deactivate")
    assert nurse.get("/wards/east/").status_code == 302
    assert nurse.get(east.feed.get_absolute_url()).status_code == 404

    act(east, "reactivate")
    assert client_of(east.users["nurse"]).get("/wards/east/").status_code == 200


def test_an_account_in_use_elsewhere_only_loses_this_ward(east):
    make_ward("west").memberships.create(user=east.users["nurse"], access="planner")
    nurse = client_of(east.users["nurse"])

    act(east, "deactivate")

    assert [nurse.get(f"/wards/{slug}/").status_code for slug in ("east", "west")] == [404, 200]


def test_the_export_has_their_records(east):
    data = json.loads(act(east, "export").content)

    assert (data["staff"]["staff_number"], data["account"]["username"]) == ("X-417", "ona-login")
    assert "migraine" in [leave["note"] for leave in data["leave"]]
    assert all(data[part] for part in ("contracts", "wishes", "shifts", "swaps", "notices"))
    assert "password" not in data["account"]


def test_anonymising_waits_for_the_last_day_and_then_leaves_no_trace_but_the_shifts(
    east, time_machine
):
    act(east, "end", last_day=east.period.last_day)
    assert "still have a contract" in act(east, "anonymise").text
    before = [
        (version.rows, version.score.objectives) for version in east.ward.versions.order_by("pk")
    ]
    assert all(text in whole_database() for text in PRIVATE)
    time_machine.move_to("2027-04-02")

    act(east, "anonymise")

    assert [text for text in (*PRIVATE, "sick", "Sick") if text in whole_database()] == []
    assert not east.nurse.leave.filter(kind__illness=True).exists()
    assert [(v.rows, v.score.objectives) for v in east.ward.versions.order_by("pk")] == before
    roster = client_of(east.users["planner"]).get(f"/wards/east/roster/{east.period}/")
    assert f"Former colleague {east.nurse.pk}" in roster.text


def test_a_planner_who_was_never_a_nurse_can_be_anonymised(east):
    planner = east.users["planner"]

    address = f"/wards/east/settings/access/{planner.pk}/leaving/"
    client_of(east.users["admin"]).post(address, {"action": "anonymise"})

    planner.refresh_from_db()
    assert not planner.is_active
    assert "Plain planner" not in whole_database()


def test_a_later_month_that_still_has_their_shifts_is_pointed_out_by_name(east):
    act(east, "end", last_day=east.period.eve)
    planner = client_of(east.users["planner"])

    for page in ("", f"roster/{east.period}/"):
        text = planner.get(f"/wards/east/{page}").text
        assert re.search("Ona Rarename has .*, but has no contract", text)


def test_a_mistaken_last_day_can_be_moved(east):
    act(east, "end", last_day="2027-01-10")
    assert "still have published shifts" in act(east, "anonymise").text

    act(east, "end", last_day="2027-10-01")

    assert str(east.nurse.contracts.get().ends_on) == "2027-10-01"
