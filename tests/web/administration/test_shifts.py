from datetime import date, time

import pytest

import solver
from rosterweb.rosters.models import Version
from rosterweb.rosters.ward_file.demand import describe_shift
from rosterweb.wards.models import Shift
from rosterweb.wards.periods import MONTHS
from tests.web.administration.helpers import publish, solver_view

LATE = {
    "code": "L",
    "name": "Late",
    "start": "14:00",
    "end": "22:00",
    "runs_on": "workdays",
    "break_minutes": "30",
    "colour": "sky",
}


def fill_to_sixteen(ward):
    for number in range(16 - ward.shifts.count()):
        ward.shifts.create(code=f"X{number}", name=f"Extra {number}", start=time(9), end=time(17))


def test_a_new_shift_reaches_the_solver(admin, ward):
    admin.save("edit_shift", **LATE)
    assert solver.shift_span(solver_view(ward), date(2027, 3, 1), "L").paid_minutes == 450


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("code", "d"),
        ("code", "L~1"),
        ("code", "LATE"),
        ("code", "al"),
        ("on_call_percent", "100"),
        ("name", "night"),
        ("name", "a\0b"),
        ("break_minutes", "480"),
        ("break_minutes", "-1"),
        ("start", "25:00"),
    ],
)
def test_a_bad_shift_is_refused(admin, ward, field, value):
    assert list(admin.faults("edit_shift", **LATE | {field: value})) == [field]
    assert ward.shifts.count() == 2


def test_a_shift_can_have_two_parts_and_be_on_call(admin, ward):
    split = LATE | {"end": "02:00", "gap_start": "20:00", "gap_end": "00:00", "on_call_percent": 0}
    for fault in (
        {"gap_end": ""},
        {"gap_end": "02:00"},
        {"gap_end": "19:00"},
        {"break_minutes": 480},
    ):
        assert admin.faults("edit_shift", **split | fault).keys() == fault.keys()
    admin.save("edit_shift", **split | {"on_call_percent": 20})
    assert solver.shift_span(solver_view(ward), date(2027, 3, 1), "L").paid_minutes == 90
    listed = " ".join(admin.open("shifts").text.split())
    assert "14:00–20:00, 00:00–02:00 · on-call at 20% · 1.5 paid hours" in listed


def test_a_meeting_is_offered_ready_made_under_a_free_letter(admin, ward):
    ward.absence_kinds.filter(key="annual").update(code="M")
    form = admin.open("edit_shift", duty="meeting").context["form"]
    admin.save("edit_shift", **{one.name: one.value() for one in form if one.value()})
    meeting = ward.shifts.get(other_duty=True)
    assert (meeting.code, meeting.name, meeting.end) == ("M2", "Meeting", time(10))
    assert "duty=meeting" not in admin.open("shifts").text


def test_the_code_never_changes(admin, ward):
    admin.save("edit_shift", ward.shifts.get(code="D").pk, **LATE)
    assert ward.shifts.get(code="D").name == "Late"


def test_a_seventeenth_shift_is_refused(admin, ward):
    fill_to_sixteen(ward)
    assert "at most 16" in str(admin.faults("edit_shift", **LATE))


def test_editing_or_deleting_a_shift_leaves_a_published_roster_alone(admin, ward):
    before = publish(ward)
    admin.save("edit_shift", ward.shifts.get(code="D").pk, **LATE)
    admin.save("delete_shift", ward.shifts.get(code="N").pk)
    after = Version.objects.get()
    assert (after.rows, after.ward_file) == (before.rows, before.ward_file)
    assert [shift.start for shift in after.problem.shifts] == [time(8), time(22)]
    assert solver.score(after.problem, after.roster).legal


def test_deleting_a_shift_says_what_goes_and_cleans_the_rules(admin, ward):
    rules = {"max_shifts": {"N": 3, "D": 9}, "forbidden_successions": [["N", "D"], ["D", "D"]]}
    kind, nurse = ward.contract_types.create(name="Student"), ward.nurses.first()
    for holder in (ward, kind, nurse):
        holder.rules = rules
        holder.save()
    night = ward.shifts.get(code="N")
    question = admin.open("delete_shift", night.pk).text
    assert "Its cover" in question
    for who in ("Everyone", "Staff on a Student contract", "Nurse 01"):
        assert f"The rule “{who}: at most 3 Night shifts in a period”" in question
        assert f"Its part in the rule “{who}: never Night, then Day; nor Day" in question
    admin.save("delete_shift", night.pk)
    for holder in (ward, kind, nurse):
        holder.refresh_from_db()
        assert holder.rules == {"max_shifts": {"D": 9}, "forbidden_successions": [["D", "D"]]}
    assert [shift.code for shift in solver_view(ward).shifts] == ["D"]


def test_the_last_shift_stays(admin, ward):
    day, night = ward.shifts.all()
    admin.save("delete_shift", night.pk)
    assert "at least one shift" in admin.send("delete_shift", day.pk).text
    assert ward.shifts.get() == day


def test_a_change_that_the_solver_could_not_read_is_undone(admin, ward):
    """Sixteen shifts now, sixteen former ones before the period, and one more after it."""
    fill_to_sixteen(ward)
    period, shifts = ward.this_period(), [describe_shift(shift) for shift in ward.shifts.all()]
    former = [shift | {"start": "05:00"} for shift in shifts]
    for neighbour, published in ((MONTHS.before(period), former), (MONTHS.after(period), shifts)):
        codes = [shifts[day % 16]["code"] for day in range(neighbour.days)]
        rows = [{"nurse": ward.nurses.first().key, "role": "general", "shifts": codes}]
        ward.versions.create(period=neighbour, number=1, ward_file={"shifts": published}, rows=rows)
    response = admin.send("edit_shift", ward.shifts.get(code="D").pk, **LATE)
    assert "so it was not saved" in response.text
    assert Shift.objects.get(code="D").name == "Day"
    assert len(solver_view(ward, period).shifts) == 32


def test_a_role_keeps_its_code_and_cannot_go_while_held(admin, ward):
    general = ward.roles.get()
    admin.save("edit_role", general.pk, name="Staff nurse")
    admin.save("edit_role", name="General")
    assert [role.code for role in ward.roles.all()] == ["general", "general-2"]
    assert "name" in admin.faults("edit_role", name="GENERAL")
    assert "another role first" in admin.send("delete_role", general.pk).text
    admin.save("delete_role", ward.roles.last().pk)
    assert ward.roles.get() == general


def test_skills_are_added_once_and_deleted(admin, ward):
    admin.save("edit_skill", name="Įgūdis")
    assert "name" in admin.faults("edit_skill", name="įgūdis")
    admin.save("delete_skill", ward.skills.get().pk)
    assert not ward.skills.exists()
