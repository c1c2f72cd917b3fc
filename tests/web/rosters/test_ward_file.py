import json
from datetime import date, time
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

import solver
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.models import Cover, Pair, SkillCover
from rosterweb.wards.periods import MONTHS
from rosterweb.wishes.models import Leave, Preferences
from tests.web.factories import MARCH, make_nurse, rotating_rows
from tests.web.rosters.helpers import entry_of, give_leave, march, publish, who_has

# March 2027 has 23 weekdays. In Lithuania the 11th and Easter Monday are bank holidays.
WORKING_DAYS = 21
DAY = 462


def required(nurse):
    return [position["required_minutes"] for position in entry_of(nurse)["positions"]]


def test_required_minutes_follow_fte_and_working_days(ward):
    assert required(make_nurse(ward, fte="1")) == [WORKING_DAYS * DAY]
    assert required(make_nurse(ward, fte="0.5")) == [WORKING_DAYS * DAY / 2]


def test_a_removed_holiday_stays_removed_and_is_worked(ward):
    nurse = make_nurse(ward, fte="1")
    assert "2027-03-11" in build_ward_file(ward, MARCH)["holidays"]
    ward.holidays.filter(date=march(11)).delete()
    assert required(nurse) == [(WORKING_DAYS + 1) * DAY]


@pytest.mark.parametrize(
    ("kind", "status", "days_due", "days_away"),
    [
        ("annual", Leave.Status.APPROVED, WORKING_DAYS - 4, 7),
        ("unavailable", Leave.Status.APPROVED, WORKING_DAYS, 7),
        ("annual", Leave.Status.REQUESTED, WORKING_DAYS, 0),
    ],
)
def test_only_approved_paid_leave_lowers_the_hours(ward, kind, status, days_due, days_away):
    nurse = make_nurse(ward, fte="1")
    give_leave(nurse, march(8), march(14), kind, status)
    assert required(nurse) == [days_due * DAY]
    assert len(entry_of(nurse).get("leave", [])) == days_away


def test_leave_on_the_first_of_next_month_guards_the_last_night(ward):
    rows = rotating_rows(ward)
    give_leave(who_has(ward, rows, 31, "N"), date(2027, 4, 1), date(2027, 4, 5))
    problem = solver.parse_ward(build_ward_file(ward, MARCH))
    violations = solver.score(problem, solver.parse_roster(problem, rows)).violations
    assert [found.rule for found in violations] == ["leave"]


def test_contracts_count_only_between_their_dates(ward):
    nurse = make_nurse(ward, fte="1", starts_on=march(3), ends_on=march(5))
    nurse.contracts.create(role=ward.roles.get(), fte="0.5", starts_on=march(30))
    theatre = ward.roles.create(code="theatre", name="Theatre")
    nurse.contracts.create(role=theatre, fte="0.25", starts_on=date(2020, 1, 1))
    assert required(nurse) == [4 * DAY, round(WORKING_DAYS * DAY / 4)]
    assert len(entry_of(nurse)["positions"][0]["off_contract"]) == 31 - 5
    assert entry_of(make_nurse(ward, ends_on=date(2027, 2, 28))) is None


def test_removing_the_last_allowed_shift_allows_none(ward):
    nurse = make_nurse(ward, all_shifts=False)
    nurse.contracts.get().shifts.set([ward.shifts.get(code="D")])
    assert entry_of(nurse)["positions"][0]["shifts"] == ["D"]
    ward.shifts.filter(code="D").delete()
    assert entry_of(nurse)["positions"][0]["shifts"] == []


def test_everything_that_a_ward_can_state_reaches_the_solver(ward):
    first, second = ward.nurses.all()[:2]
    day, night = ward.shifts.all()
    ward.rules = {"min_rest_minutes": 660, "max_consecutive_days": 6}
    first.contract_type = ward.contract_types.create(
        name="Short", rules={"max_consecutive_days": 4}
    )
    first.rules = {"max_weekends": 1}
    first.save()
    first.skills.add(skill := ward.skills.create(name="Charge"))
    first.contracts.update(most_minutes_under=60, most_minutes_over=120)
    SkillCover.objects.create(shift=day, skill=skill, count=1, weekday=0)
    Cover.objects.create(shift=day, role=ward.roles.get(), weekday=5, count=2, minimum=1, maximum=3)
    Pair.objects.create(first=first, second=second, together="never")
    Preferences.objects.create(nurse=first, requested_nights=3).unwanted_shifts.add(night)
    first.preferred_shifts.create(weekday=2, shift=day)
    first.day_wishes.create(date=march(4))
    first.day_wishes.create(date=march(5), shift=night, want=True, weight=3)

    problem = solver.parse_ward(build_ward_file(ward, MARCH))

    nurse, position = problem.nurses[0], problem.nurses[0].positions[0]
    own, usual = ({rule.name: rule for rule in one.rules} for one in problem.nurses[:2])
    assert own["min_rest_minutes"].minutes == 660
    assert (own["max_consecutive_days"].most, own["max_weekends"].most) == (4, 1)
    assert usual["max_consecutive_days"].most == 6
    assert (position.min_minutes, position.max_minutes) == (4851 - 60, 4851 + 120)
    mix, pair = problem.team_rules
    assert (mix.people, mix.shifts.codes, mix.least) == ({first.key}, {"D"}, 1)
    assert mix.dates == {march(day).toordinal() for day in (1, 8, 15, 22, 29)}
    saturday = problem.cover[march(6), "D", "general"]
    assert (saturday.minimum, saturday.target, saturday.maximum) == (1, 2, 3)
    assert pair.together == "never"
    assert (nurse.requested_nights, nurse.unwanted_shifts) == (3, {"N"})
    assert (nurse.preferred_shifts, nurse.days_off) == ({2: "D"}, {march(4)})
    assert [(w.shift, w.want, w.weight) for w in nurse.shift_wishes] == [("N", True, 3)]


def test_history_and_following_come_from_the_published_neighbours(ward):
    february, april = publish(ward, MONTHS.before(MARCH)), publish(ward, MONTHS.after(MARCH))
    before = entry_of(who_has(ward, february.rows, 28, "N"))["history"]
    after = entry_of(who_has(ward, april.rows, 1, "N"))["following"]
    assert before[-1] == {"date": "2027-02-28", "role": "general", "shift": "N"}
    assert after[0] == {"date": "2027-04-01", "role": "general", "shift": "N"}


def test_history_keeps_the_hours_that_were_published(ward):
    ward.rules = {"forbidden_successions": [["N", "D"]]}
    ward.save()
    nurse = who_has(ward, publish(ward, MONTHS.before(MARCH)).rows, 28, "N")
    ward.shifts.filter(code="N").update(end=time(2))

    problem = solver.parse_ward(build_ward_file(ward, MARCH))

    parsed = next(found for found in problem.nurses if found.id == nurse.key)
    last = parsed.history[-1]
    assert solver.shift_span(problem, last.date, last.shift).paid_minutes == 8 * 60
    assert last.shift not in parsed.positions[0].shifts
    assert last.shift in parsed.rules[-1].sequences[0][0].codes
    assert ward.rules == {"forbidden_successions": [["N", "D"]]}


def test_queries_do_not_grow_with_the_ward(ward):
    def count():
        with CaptureQueriesContext(connection) as queries:
            build_ward_file(ward, MARCH)
        return len(queries)

    Preferences.objects.create(nurse=ward.nurses.first())
    count()
    few = count()
    for _ in range(10):
        Preferences.objects.create(nurse=make_nurse(ward))
    assert count() == few


def test_export_ward_prints_next_month_by_default(ward):
    call_command("export_ward", "east", stdout=(out := StringIO()))
    assert solver.parse_ward(json.loads(out.getvalue())).start == ward.this_period().day_after


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["west"], "the wards are: east"), (["east", "--month", "2027-13"], "YYYY-MM")],
)
def test_export_ward_names_a_bad_argument(ward, arguments, message):
    with pytest.raises(CommandError, match=message):
        call_command("export_ward", *arguments)
