import json
from datetime import date
from io import StringIO
from unittest.mock import patch

import pytest
from django.core.management import call_command

from rosterweb.administration.changeover import change_over
from rosterweb.hours.totals import ward_balances
from rosterweb.planning.drafts import open_draft
from rosterweb.planning.search.look_ahead import with_next_period_in_mind
from rosterweb.planning.search.requests import generate_period
from rosterweb.refusal import Refusal
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import MONTHS, Cycle, Period, Periods
from rosterweb.wishes.rounds import mark_answered, round_of, set_period_terms, wish_status
from tests.web.administration.helpers import solver_view
from tests.web.factories import MARCH, make_user, rotating_rows
from tests.web.planning.helpers import make_candidate
from tests.web.rosters.helpers import publish
from tests.web.wishes.helpers import count_refused_at_once

pytestmark = pytest.mark.usefixtures("in_february")

PAGE = "/wards/east/settings/periods/"
APRIL = Period.month(2027, 4)
FOUR_WEEKS = Cycle(date(2027, 4, 5), 4)
SHORT, FIRST = Period.parse("2027-04-01_2027-04-04"), Period.parse("2027-04-05_2027-05-02")


def from_march(ward):
    return [str(one) for one in ward.periods.touching(MARCH.first_day, date(2027, 5, 1))]


def test_nobody_is_left_at_a_short_period_once_it_is_dealt_with(ward, sign_in):
    short, long = Period.parse("2027-03-01_2027-03-03"), Period.parse("2027-03-04_2027-04-28")
    ward.periods = Periods((*MONTHS.cycles, Cycle(long.first_day, 8)))
    ward.save()
    nurse, planner = sign_in("nurse"), sign_in("planner")

    def asked():
        return [step.title for step in nurse.get("/wards/east/").context["next_steps"]]

    def opened():
        doors = ((nurse, "wishes"), (planner, "wishes"), (planner, "planning"))
        return {one.get(f"/wards/east/{door}/").url.split("/")[4] for one, door in doors}

    assert (asked(), opened()) == ([f"Enter your wishes for {short.label}"], {str(short)})
    mark_answered(nurse.user.nurses.get(), short)
    assert asked() == [f"Enter your wishes for {long.label}"]
    set_period_terms(ward, long, date(2027, 1, 1), 3)
    assert asked() == []
    publish(ward, short)
    assert opened() == {str(long)}


def test_a_ward_changes_to_weeks_with_no_gap_and_its_hours_run_on(ward, sign_in):
    ward.rules = {"list": [{"form": "count", "of": "night", "max": 40}]}
    ward.full_time_week_minutes = 2400
    ward.save()
    publish(ward)
    admin, asked = sign_in("admin", "planner"), {"length": "8", "since": "2027-04-05"}

    preview = admin.get(PAGE, asked).text
    assert "1–4 Apr 2027" in preview
    assert "Cut short" in preview
    assert "40 nights" in preview
    assert Ward.objects.get().cycles == []
    admin.post(PAGE, asked)

    ward.refresh_from_db()
    assert from_march(ward) == ["2027-03", str(SHORT), "2027-04-05_2027-05-30"]
    versions = [ward.versions.get(), publish(ward, SHORT), publish(ward, ward.periods.after(SHORT))]
    shifts = sum(code is not None for one in versions for code in one.rows[0]["shifts"])
    # 21 working days in March, 22 in April and 20 up to 30 May, at 4 hours each.
    owed = (21 + 22 + 20) * 240
    assert ward_balances(ward, versions[-1].period)[ward.nurses.first().pk] == shifts * 480 - owed
    for address, version in (("2027-03", 0), ("2027-04", 1), ("2027-05", 2), ("2027-04-05", 2)):
        assert admin.get(f"/wards/east/roster/{address}/").context["version"] == versions[version]
    assert "8 weeks from a Monday" in admin.get("/wards/east/settings/history/").text


def test_rules_hold_across_a_period_of_one_day(ward):
    publish(ward)
    change_over(ward, Cycle(date(2027, 4, 2), 1))
    one_day = publish(ward, ward.periods.after(MARCH))
    week = ward.periods.after(one_day.period)
    # Each takes another's row, so that a night is followed by a day.
    rows = rotating_rows(ward, week)
    moved = [row | {"shifts": rows[index - 2]["shifts"]} for index, row in enumerate(rows)]

    with pytest.raises(Refusal, match="breaks a rule"):
        publish(ward, week, moved)
    assert (one_day.period.days, publish(ward, week).period.days) == (1, 7)


@pytest.mark.parametrize(
    ("length", "since", "fault"),
    [
        ("4", "2027-03-29", "March 2027 is published. The new periods can begin on"),
        ("calendar", "2027-04-05", "first day of a month"),
        ("month", "2027-04-29", "28th or earlier"),
        ("4", "2037-04-06", "Check the year"),
        ("13", "2027-04-05", "valid choice"),
    ],
)
def test_what_cannot_be_done_is_refused(ward, sign_in, length, since, fault):
    publish(ward)

    assert fault in sign_in("admin").post(PAGE, {"length": length, "since": since}).text
    assert Ward.objects.get().cycles == []


def test_a_changeover_that_is_still_to_come_can_be_replaced(ward):
    publish(ward)
    change_over(ward, FOUR_WEEKS)
    change_over(ward, Cycle(date(2027, 4, 21)))
    assert from_march(ward) == ["2027-03", "2027-04-01_2027-04-20", "2027-04-21_2027-05-20"]
    change_over(ward, Cycle(date(2027, 5, 1)))
    assert len(ward.periods.cycles) == 1

    change_over(ward, FOUR_WEEKS)
    publish(ward, SHORT)
    change_over(ward, Cycle(date(2027, 4, 12), 6))
    assert from_march(ward)[1:] == [str(SHORT), "2027-04-05_2027-04-11", "2027-04-12_2027-05-23"]
    change_over(ward, Cycle(date(2027, 4, 5), 2))
    assert from_march(ward)[1:] == [str(SHORT), "2027-04-05_2027-04-18", "2027-04-19_2027-05-02"]


def test_a_ward_with_nothing_published_has_had_its_periods_all_along(ward):
    change_over(ward, FOUR_WEEKS)

    def exported(*flags):
        call_command("export_ward", "east", *flags, stdout=(output := StringIO()))
        return [json.loads(output.getvalue())[key] for key in ("start", "days")]

    assert exported() == exported("--period", "2027-04-04") == ["2027-03-08", 28]
    assert exported("--month", "2027-03") == ["2027-02-08", 28]


def test_work_on_a_period_that_would_go_holds_the_change_back(ward):
    publish(ward)
    run = generate_period(ward, APRIL, seconds=1, by=None)
    with pytest.raises(Refusal, match="search for April 2027 is running"):
        change_over(ward, FOUR_WEEKS)
    run.front.delete()
    make_candidate(ward, period=APRIL)
    draft = open_draft(ward, APRIL, rotating_rows(ward, APRIL), by=None)
    with pytest.raises(Refusal, match="April 2027 has a draft"):
        change_over(ward, FOUR_WEEKS)
    draft.delete()
    kept, stale = make_candidate(ward).front, Ward.objects.get()
    ward.uploads.create(user=make_user(ward, "planner"), kind="wishes", period=APRIL, content=b"")

    change_over(ward, FOUR_WEEKS)

    assert (list(ward.fronts.all()), ward.uploads.count()) == ([kept], 0)
    with pytest.raises(Refusal, match="no longer one"):
        publish(stale, APRIL)


def test_a_search_looks_past_a_period_of_one_day(ward):
    publish(ward)
    change_over(ward, Cycle(date(2027, 5, 2), 4))

    with patch("solver.reserve_long_shifts") as reserve:
        with_next_period_in_mind(solver_view(ward, APRIL), ward, APRIL)

    assert date(2027, 5, 2) in reserve.call_args.args[1].dates


def test_deadlines_and_answers_move_to_the_new_periods(ward):
    publish(ward)
    both, april_only = ward.nurses.all()[:2]
    for nurse, period in ((both, APRIL), (both, Period.month(2027, 5)), (april_only, APRIL)):
        mark_answered(nurse, period)
    set_period_terms(ward, APRIL, date(2027, 3, 10), 7)

    change_over(ward, FOUR_WEEKS)

    later = ward.periods.after(FIRST)
    assert [round_of(ward, one).quota for one in (SHORT, FIRST, later)] == [7, 7, 3]
    answered = [
        [wish_status(nurse, one).answered for one in (SHORT, FIRST, later, APRIL)]
        for nurse in (both, april_only)
    ]
    assert answered == [[True, True, True, False], [True, False, False, False]]


def test_of_publishing_and_a_changeover_at_once_one_is_refused(transactional_db, ward):
    publish(ward)
    rows, first, second = rotating_rows(ward, APRIL), Ward.objects.get(), Ward.objects.get()

    refused = count_refused_at_once(
        lambda: publish(first, APRIL, rows), lambda: change_over(second, FOUR_WEEKS)
    )

    ward.refresh_from_db()
    assert refused == 1
    assert all(version.period in ward.periods for version in ward.versions.all())
