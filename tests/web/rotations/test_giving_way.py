"""A rotation's cells in the ward file, and what they give way to."""

import json
from datetime import date, time
from io import StringIO

import pytest
from django.core.management import call_command

import solver
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.rotations.ward_file import add_rotations
from rosterweb.wards.charge import charge_role_of
from rosterweb.wards.models import Cover
from rosterweb.wards.periods import MONTHS, Cycle, Periods
from rosterweb.wards.persons import join
from rosterweb.wishes.leave import record_leave
from tests.web.factories import MARCH, make_nurse, make_ward, rotating_rows
from tests.web.rosters.helpers import give_leave, march, publish, who_has
from tests.web.rotations.helpers import make_rotation, pinned_row, rolled

pytestmark = pytest.mark.usefixtures("in_february")


def test_it_rolls_on_from_its_first_day_to_its_last_across_a_changeover(ward):
    ward.periods = Periods((Cycle(date(2027, 1, 1)), Cycle(date(2027, 4, 2), weeks=1)))
    ward.save()
    first, second = ward.nurses.all()[:2]
    make_rotation(ward, "DD--?", {first: 0, second: 3}, march(30), last_day=date(2027, 4, 6))
    files = []
    for day in ("2027-03", "2027-04-01", "2027-04-02"):
        call_command("export_ward", "east", "--period", day, stdout=(out := StringIO()))
        files.append(json.loads(out.getvalue()))

    assert [pinned_row(one, first) for one in files] == ["?" * 29 + "DD", "-", "-?DD-??"]
    assert [pinned_row(one, second) for one in files] == ["?" * 29 + "-?", "D", "D--?D??"]


def test_it_gives_way_to_absences_contracts_and_cover_and_says_so(ward):
    a, b = ward.nurses.all()[:2]
    day, night = ward.shifts.all()
    days_only = make_nurse(ward, "Dee", all_shifts=False, starts_on=march(2))
    days_only.contracts.get().shifts.add(day)
    gone = make_nurse(ward, "Gone", ends_on=date(2027, 1, 31))
    make_rotation(ward, "DDN-?-?", {a: 0, b: 0, days_only: 0, gone: 0}, last_day=march(14))
    give_leave(a, march(1), kind="sick")
    give_leave(a, march(4))
    record_leave(a, "annual", march(2), march(2), "", None, starts_at=time(12))
    day.runs_on = "workdays"
    day.save()
    ward.holidays.create(date=march(8), name="A feast")
    Cover.objects.create(shift=night, role=ward.roles.get(), date=march(10), count=0)

    ward_file, said = rolled(ward)

    assert [pinned_row(ward_file, nurse)[:14] for nurse in (a, b, days_only)] == [
        "?????-??D?-?-?",
        "DDN-?-??D?-?-?",
        "?D?-?-????-?-?",
    ]
    assert sorted(said) == [
        "Dee, Mon 1 Mar. They have no contract then.",
        "Dee, Mon 8 Mar. Day does not run then.",
        "Dee, Tue 9 Mar. The cover allows no more people on Day.",
        "Dee, Wed 3 Mar, Wed 10 Mar. Their contract does not include Night.",
        "Gone, 6 days between Mon 1 Mar and Wed 10 Mar. They have no contract then.",
        "Nurse 01, Mon 1 Mar. They are away.",
        "Nurse 01, Mon 8 Mar. Day does not run then.",
        "Nurse 01, Tue 2 Mar. They are away for part of Day.",
        "Nurse 01, Wed 10 Mar. Night needs nobody in their role then.",
        "Nurse 01, Wed 3 Mar. Night would run into a day when they are away.",
        "Nurse 02, Mon 8 Mar. Day does not run then.",
        "Nurse 02, Wed 10 Mar. Night needs nobody in their role then.",
    ]


def test_it_gives_way_at_the_seam_to_another_ward_and_around_a_run_that_leave_cuts(ward):
    february = MONTHS.before(MARCH)
    rows = publish(ward, february).rows
    after_night = who_has(ward, rows, 28, "N")
    shared, cut = make_nurse(ward, "Shared"), make_nurse(ward, "Cut")
    cut.rules = {"min_consecutive_days": 2}
    cut.save()
    give_leave(cut, march(13))
    west = make_ward("west")
    join(shared, west.nurses.first())
    publish(west)
    elsewhere = rotating_rows(west)[0]["shifts"]
    make_rotation(ward, "DD-----", {after_night: 0, cut: 3}, last_day=march(14))
    clash = march(elsewhere.index("N", 15) + 2)
    make_rotation(ward, "D", {shared: 0}, clash, last_day=clash, name="Once")

    ward_file, said = rolled(ward)

    assert pinned_row(ward_file, after_night)[:14] == "?D-----DD-----"
    assert pinned_row(ward_file, cut)[:14] == "----DD----???-"
    assert set(pinned_row(ward_file, shared)) == {"?"}
    assert said[0].startswith(f"{after_night}, Mon 1 Mar. It would break a rule: ")
    assert [line.split(",")[0] for line in said[1:]] == ["Cut", "Cut", "Shared"]
    assert not solver.find_pin_clashes(solver.parse_ward(ward_file))


def test_it_gives_way_to_a_study_day_and_to_the_rest_before_it(ward):
    ward.shifts.create(code="S", name="Study", start=time(9), end=time(15), other_duty=True)
    nurse = ward.nurses.first()
    dates = {"list": ["2027-03-04", "2027-03-09"]}
    nurse.rules = {"list": [{"form": "count", "of": "S", "per": "day", "min": 1, "dates": dates}]}
    nurse.save()
    make_rotation(ward, "DDN?---", {nurse: 0})

    assert pinned_row(rolled(ward)[0], nurse)[:14] == "DD??---D?N?---"


def test_a_drafts_pins_come_first_and_take_or_leave_a_place(ward):
    a, b, c = ward.nurses.all()[:3]
    make_rotation(ward, "N??N", {a: 0}, last_day=march(4))
    make_rotation(ward, "N", {b: 0}, last_day=march(1), name="Once")
    ward_file = build_ward_file(ward, MARCH)
    for index, day, code in ((0, "2027-03-01", None), (2, "2027-03-04", "N")):
        ward_file["nurses"][index]["pinned"] = [{"date": day, "role": "general", "shift": code}]

    ward_file = add_rotations(ward_file, ward, MARCH).ward_file

    assert [pinned_row(ward_file, nurse)[:4] for nurse in (a, b, c)] == ["-???", "N???", "???N"]


def test_a_limit_on_hours_takes_the_last_shifts(ward):
    nurse = make_nurse(ward, most_minutes_over=0)
    make_rotation(ward, "DDDDD--", {nurse: 0})

    ward_file, _said = rolled(ward)

    limit = ward_file["nurses"][-1]["positions"][0]["max_minutes"]
    assert pinned_row(ward_file, nurse).replace("-", "") == ("D" * (limit // 480)).ljust(23, "?")


def test_a_shift_goes_in_one_row_and_a_full_team_takes_turns_in_charge(ward):
    general = ward.roles.get()
    general.substitutions.create(fills=charge_role_of(general))
    theatre = ward.roles.create(code="theatre", name="Theatre")
    Cover.objects.create(shift=ward.shifts.get(code="D"), role=theatre, count=1, weekday=2)
    ward.shifts.create(code="O", name="Office", start=time(9), end=time(15), other_duty=True)
    a, b = ward.nurses.all()[:2]
    both = make_nurse(ward, role=theatre, fte="0.6")
    both.contracts.create(role=general, fte="0.2", starts_on=date(2020, 1, 1))
    make_rotation(ward, "DDDO-??", {a: 0, b: 0})
    make_rotation(ward, "??D?D-?", {both: 0}, name="Two posts")

    ward_file, said = rolled(ward)

    def week(nurse, *roles):
        return [pinned_row(ward_file, nurse, role)[:7] for role in roles]

    assert week(a, "general", "in-charge") == ["-D-O-??", "D-D--??"]
    assert week(b, "general", "in-charge") == ["D-DO-??", "-D---??"]
    assert week(both, "theatre", "general", "in-charge") == ["??D?--?", "??-?--?", "??-?D-?"]
    assert not said
