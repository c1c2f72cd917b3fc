from datetime import time

from django.core import serializers

from rosterweb.audit.models import Entry
from rosterweb.wards.models import Nurse
from tests.web.factories import make_ward
from tests.web.hours.helpers import away, worked
from tests.web.planning.helpers import make_candidate
from tests.web.rosters.helpers import march

HISTORY = "/wards/east/settings/history/"


def changes_shown(admin, topic):
    return admin.get(HISTORY, {"topic": topic}).context["lines"][0].changes


def test_a_change_of_rule_reads_as_on_the_rules_page(ward, sign_in):
    ward.rules = {
        "max_week_minutes": 2880,
        "rest_after_night_minutes": None,
        "max_shifts": {"N": 4},
    }
    ward.save()
    assert changes_shown(sign_in("admin"), "rules") == [
        ("Rule", "not set here", "at most 48 hours in each week"),
        ("Rule", "not set here", "off: rest after a night"),
        ("Rule", "not set here", "at most 4 Night shifts in a period"),
    ]


def test_a_change_of_a_listed_rule_shows_that_rule_alone(ward, sign_in):
    kept, run = {"form": "rest", "minutes": 660}, {"form": "run", "max": 5}
    for listed in ([kept, run], [kept, run | {"weight": 4}]):
        ward.rules = {"list": listed}
        ward.save()
    words = "Everyone: at most 5 working days in a row."
    assert changes_shown(sign_in("admin"), "rules") == [
        ("Rule", f"{words} Must hold", f"{words} Preferred, strongly")
    ]


def test_a_change_of_staff_names_who_made_it(ward, sign_in):
    admin, nurse = sign_in("admin"), ward.nurses.first()
    address = f"/wards/east/settings/staff/{nurse.pk}/edit/"
    admin.post(address, {"name": "<b>Renamed</b>", "staff_number": nurse.staff_number})
    assert (Entry.objects.first().actor, Entry.objects.first().nurse) == (admin.user, nurse)
    assert changes_shown(admin, "staff") == [("Name", "Nurse 01", "<b>Renamed</b>")]
    assert "<b>" not in admin.get(HISTORY).text
    nurse.skills.add(ward.skills.create(name="Charge"))
    assert changes_shown(admin, "staff") == [("Skills", "–", "Charge")]


def test_leave_and_rosters_are_recorded_without_private_notes(ward, sign_in, in_february):
    planner, admin = sign_in("planner"), sign_in("admin")
    publishing = f"/wards/east/planning/rosters/{make_candidate(ward).pk}/publish/"
    planner.post(publishing, {"replaces": 0, "open_shifts": 0})
    leave = {
        "kind": "annual",
        "first_day": "2027-05-03",
        "last_day": "2027-05-04",
        "note": "Secret",
    }
    planner.post("/wards/east/leave/record/", leave | {"nurse": ward.nurses.first().pk})
    recorded = Entry.objects.filter(actor=planner.user)
    assert [entry.topic for entry in recorded] == ["leave", "rosters"]
    assert "Secret" not in admin.get(HISTORY).text


def test_times_and_hours_read_as_they_are_typed_and_without_notes(ward, sign_in):
    admin, nurse = sign_in("admin"), ward.nurses.first()
    ward.former_weeks.create(until=march(31), minutes=2250)
    assert changes_shown(admin, "rules") == [
        ("Last day", "–", "31 Mar 2027"),
        ("Hours in a full-time week", "–", "37.5"),
    ]
    worked(nurse, 6, "D", 8, 18, note="Secret")
    assert ("Ends", "–", "6 Mar 2027, 18:00") in changes_shown(admin, "rosters")
    nurse.time_entries.create(date=march(7), code="D", name="Day", instead_of="D")
    assert ("Worked", "–", "no") in changes_shown(admin, "rosters")
    nurse.adjustments.create(date=march(1), kind="paid_out", minutes=-100, note="Secret")
    assert ("Hours", "–", "−1:40") in changes_shown(admin, "rosters")
    away(nurse, "annual", 9, starts_at=time(12))
    assert ("On the first day, from", "–", "12:00") in changes_shown(admin, "leave")
    assert "Secret" not in str(list(Entry.objects.values()))


def test_saving_without_a_change_and_loading_a_backup_leave_no_entry(ward):
    nurse = ward.nurses.first()
    nurse.skills.add(ward.skills.create(name="Charge"))
    dumped = serializers.serialize("json", [nurse])
    nurse.skills.clear()
    before = Entry.objects.count()
    nurse.save()
    nurse.contracts.get().save()
    next(serializers.deserialize("json", dumped)).save()
    assert (Entry.objects.count(), nurse.skills.count()) == (before, 1)


def test_a_deletion_is_one_entry_and_other_wards_do_not_show(ward, sign_in):
    admin = sign_in("admin")
    make_ward("west")
    Entry.objects.filter(ward=ward).delete()
    Nurse.objects.filter(ward=ward, name="Nurse 03").delete()
    [line] = admin.get(HISTORY).context["lines"]
    assert (line.entry.action, line.entry.subject) == ("removed", "Nurse 03")
