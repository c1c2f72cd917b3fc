from datetime import date, time

import pytest
from django.urls import reverse

from rosterweb.administration.leavers.anonymising import anonymise
from rosterweb.administration.leavers.export import export_leaver
from rosterweb.administration.leavers.leaver import Leaver
from rosterweb.rotations.faults import find_faults
from rosterweb.rotations.models import Follower, Rotation
from rosterweb.wards.models import SkillCover
from rosterweb.wards.periods import Cycle, Periods
from tests.web.factories import MARCH, make_nurse
from tests.web.rosters.helpers import march
from tests.web.rotations.helpers import make_rotation

NEW = "/wards/east/rotations/new/"

pytestmark = pytest.mark.usefixtures("in_february")


def entered(cycle, offsets=None, **fields):
    days = {f"day_{index}": code for index, code in enumerate(cycle)}
    nurses = {nurse.key: offset for nurse, offset in (offsets or {}).items()}
    usual = {"name": "Teams", "weight": 0, "length": len(cycle), "first_day": "2027-03-01"}
    return usual | days | nurses | fields


def test_a_cycle_is_entered_in_the_wards_week_and_each_change_is_in_the_trail(ward, sign_in):
    ward.week_starts = 6
    ward.save()
    admin, (a, b, c) = sign_in("admin"), ward.nurses.all()[:3]
    admin.post(NEW, entered("-DDN--?" + "D------", {a: 0, b: 7}, first_day="2027-03-02"))
    rotation = ward.rotations.get()
    address = reverse("rotations:edit", args=["east", rotation.pk])

    assert "".join(rotation.on(march(day), 0) for day in range(1, 17)) == "?DN--?D-------DD"
    form = admin.get(address).context["form"]
    assert [field.value() for field in form.weeks[0]] == list("-DDN--?")
    assert form.weeks[1][0].label == "Week 2, Sunday"

    admin.post(address, entered("DD--", {b: 2, c: 3}, weight=4))
    assert list(rotation.followers.values_list("nurse", "offset")) == [(b.pk, 2), (c.pk, 3)]
    trail = admin.get(reverse("administration:history", args=["east"])).text
    assert all(words in trail for words in ("D D - -", "Preferred, strongly", f"{a}: Teams"))
    admin.post(reverse("rotations:delete", args=["east", rotation.pk]))
    assert not Follower.objects.exists()


def test_a_refused_form_says_why_and_keeps_what_was_typed(ward, sign_in):
    planner, nurse = sign_in("planner"), ward.nurses.first()
    make_rotation(ward, "D-", {nurse: 0}, march(10), last_day=march(20), name="Old")
    for change, why in (
        ({nurse.key: 0, "last_day": "2027-03-10"}, "follows “Old” on some of these dates"),
        ({nurse.key: 3}, "Select a valid choice"),
        ({"name": "OLD"}, "Another rotation has this name"),
        ({"last_day": "2027-02-01"}, "cannot be before the first"),
        ({"first_day": "9999-12-31"}, "2099"),
        ({"length": "85"}, "Select a valid choice"),
        ({"day_1": "X"}, "Select a valid choice"),
        ({"day_0": "?"}, "at least one day"),
    ):
        reply = planner.post(NEW, entered("N??????") | change)
        assert why in reply.text
        assert reply.context["form"]["day_0"].value() == change.get("day_0", "N")
    assert "at least one day" in planner.post(NEW + "preview/", entered("??")).text
    assert ward.rotations.count() == 1

    longer = entered("N" * 7, {nurse: 9}, length=14)
    form = planner.post(NEW + "preview/", longer, headers={"HX-Target": "cycle"}).context["form"]
    assert (len(form.weeks), form[nurse.key].value()) == (2, "7")

    data = entered("ND-----", {nurse: 0}, first_day="2027-03-21")
    assert "It cannot be worked in full" in planner.post(NEW, data, follow=True).text
    assert ward.rotations.count() == 2


@pytest.mark.parametrize(
    ("cycle", "offsets", "expected"),
    [
        ("DDN----", [0], []),
        ("D-DD???", [0], []),
        ("DD" + "-" * 81 + "N", [], ["A nurse on this rotation has 2 h of rest"]),
        ("D??????" * 3 + "??????N", [0, 7], ["The same goes for 1 other nurse."]),
        ("-D-????", [0], ["too few"]),
        ("DDDDDD--", [0], ["where the limit is 40"]),
        ("DD-----", [0, 0, 0], ["On Mon 1 Mar, rotations put 1 person more on Day"]),
        ("??????N", [0], ["On Sun 7 Mar, rotations put 1 person more on Night"]),
        ("????WW?", [0], ["Sat 6 Mar. Weekday does not run then."]),
    ],
)
def test_what_is_wrong_with_a_cycle_is_found_across_its_wrap(ward, cycle, offsets, expected):
    ward.rules = {"min_consecutive_days": 2}
    ward.periods = Periods((Cycle(MARCH.first_day, weeks=1),))
    ward.shifts.create(
        code="W", name="Weekday", start=time(9), end=time(15), other_duty=True, runs_on="workdays"
    )
    nurses = list(ward.nurses.all())
    if cycle == "??????N":
        make_rotation(ward, cycle, {nurses[-1]: 0})
    rotation = Rotation(ward=ward, first_day=MARCH.first_day, cycle=" ".join(cycle))
    followers = [Follower(nurse=n, offset=at) for n, at in zip(nurses, offsets, strict=False)]

    faults = find_faults(ward, rotation, followers)

    assert bool(faults) == bool(expected), faults
    assert all(words in " ".join(faults) for words in expected), faults


def test_a_team_that_fills_a_shift_must_bring_its_skill_mix(ward):
    senior = ward.skills.create(name="Senior")
    SkillCover.objects.create(shift=ward.shifts.get(code="D"), skill=senior, count=1)
    rotation = Rotation(ward=ward, first_day=MARCH.first_day, cycle="D ? ?")
    team = [Follower(nurse=nurse) for nurse in ward.nurses.all()[:2]]

    assert not find_faults(ward, rotation, team[:1])
    assert "Senior" in find_faults(ward, rotation, team)[0]


def test_a_rotation_outlives_its_shifts_and_its_nurses(ward, sign_in):
    admin, night = sign_in("admin"), ward.shifts.get(code="N")
    leaver = make_nurse(ward, "Ada Gone", ends_on=date(2026, 12, 31))
    rotation = make_rotation(ward, "DN-", {leaver: 1, ward.nurses.last(): 0}, name="For Ada Gone")

    address = reverse("administration:delete_shift", args=["east", night.pk])
    assert "Its days in the rotation “For Ada Gone”" in admin.get(address).text
    admin.post(address)
    (exported,) = export_leaver(Leaver(ward, leaver, None))["rotations"]
    assert (exported["cycle"], exported["offset"]) == ("D ? -", 1)

    alias = anonymise(Leaver(ward, leaver, None), by=admin.user)
    ward.nurses.last().delete()
    rotation.refresh_from_db()
    assert (rotation.name, rotation.followers.count()) == (f"For {alias}", 0)
    assert not ward.audit_entries.filter(subject__contains="Ada").exists()
