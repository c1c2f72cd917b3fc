"""A ward's own week and weekend. Rows start on Monday 1 March 2027 unless a test says otherwise."""

import json
import re
from datetime import date, timedelta

import pytest

from solver import (
    InputError,
    find_example,
    parse_ward,
    precheck,
    remainder,
    reserve_long_shifts,
    score,
)
from solver.files.fields import WEEKDAYS
from tests.search.helpers import walker_for
from tests.solver.small_wards import (
    MONDAY,
    broken,
    cover,
    day,
    duties,
    make_roster,
    make_ward,
    nurse,
    score_story,
    shifts,
)
from tests.solver.strategies import random_roster, random_ward_file, seeds, sparse_roster

FRI_SAT = ["fri", "sat"]


def listed(form, **keys):
    return {"list": [{"form": form, **keys}]}


def days_broken(result):
    return [[when.day for when in violation.dates] for violation in result.violations]


@pytest.mark.parametrize(
    ("weekend", "weekdays"),
    [
        (None, (5, 6)),
        (["sat", "fri"], (4, 5)),
        (["sun"], (6,)),
        (["sun", "fri"], (4, 6)),
        (["mon", "sun"], (6, 0)),
        (["mon", "sat", "sun"], (5, 6, 0)),
    ],
)
def test_a_weekends_days_are_put_in_the_order_in_which_they_come(weekend, weekdays):
    ward = make_ward(weekend=weekend)
    assert (ward.week_starts, ward.weekend) == (0, weekdays)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"week_starts": "sunday"}, "week_starts: .* is not a weekday"),
        ({"weekend": []}, "weekend: is empty"),
        ({"weekend": "sat"}, "weekend: .*a list"),
        ({"weekend": ["sat", "sat"]}, r"weekend\[1\]: .* twice"),
        ({"weekend": ["thu", "sun"]}, "weekend: cannot be one weekend"),
        ({"weekend": ["thu", "fri", "sat", "sun"]}, "weekend: .* the limit is 3"),
        ({"rules": listed("run", unit="weekends", max=1, weekend={})}, "weekend: is empty"),
    ],
)
def test_what_cannot_be_a_week_or_a_weekend_is_refused(keys, message):
    with pytest.raises(InputError, match=message):
        make_ward(**keys)


def test_hours_and_rest_are_judged_in_a_week_from_sunday_to_saturday():
    hours, rest = {"max_week_minutes": 24 * 60}, {"weekly_rest_minutes": 34 * 60}
    for rules, row, days in (
        (hours, "......EEEE....", range(7, 11)),
        (rest, "......EEEEEEE.", range(7, 14)),
    ):
        assert score_story(row, rules).legal
        assert days_broken(score_story(row, rules, week_starts="sun")) == [list(days)]
    assert score_story("...EEEE", hours, week_starts="sun").legal
    assert not score_story("...EEEE", hours).legal


@pytest.mark.parametrize(
    ("sunday", "minutes"),
    [
        (date(2027, 12, 26), 1440),
        (date(2028, 2, 27), 1440),
        (date(2027, 3, 28), 1380),
        (date(2027, 10, 31), 1500),
    ],
    ids=("year's end", "leap day", "clocks forward", "clocks back"),
)
def test_a_week_holds_its_seven_dates_and_their_real_hours(sunday, minutes):
    """The nights from midnight are on the Saturday before, Sunday, Monday, Saturday and Sunday."""

    def judge(most):
        keys = {"week_starts": "sun", "timezone": "Europe/Vilnius"}
        return score_story("ZZZ....ZZ", {"max_week_minutes": most}, sunday - timedelta(1), **keys)

    assert judge(minutes).legal
    (violation,) = judge(minutes - 1).violations
    assert violation.dates == tuple(sunday + timedelta(n) for n in (0, 1, 6))


def test_free_days_and_preferred_shifts_follow_the_weekend():
    keys = {"weekend": FRI_SAT, "shifts": shifts(E={"on": "workdays"}, L={"on": "free_days"})}
    assert score_story("EEEELLE", **keys).legal
    assert broken(score_story("EEEEELL", **keys)) == ["H1", "H6", "H7"]
    person = {"preferred_shifts": {"fri": "N", "sun": "N"}}
    (unmet,) = score_story("EEEELLE", person=person, **keys).nurses["ann"].unmet
    assert unmet.date.day == 7


@pytest.mark.parametrize(
    ("weekend", "row", "worked", "splits"),
    [
        (FRI_SAT, "....EE.......E", 1, []),
        (FRI_SAT, ".....EE....E..", 2, [[5, 6], [12, 13]]),
        (["fri"], "....E.......EE", 1, []),
        (["fri", "sun"], "....E.E.....E.", 1, []),
        (["fri", "sun"], ".....EE.......", 1, [[5, 6, 7]]),
        (["fri", "sat", "sun"], "....EEE....EE.", 2, [[13, 14]]),
        (["sun", "mon"], "E.....EE......", 2, []),
    ],
)
def test_weekends_are_counted_and_kept_whole(weekend, row, worked, splits):
    result = score_story(row, {"whole_weekends": True}, weekend=weekend)
    assert (result.nurses["ann"].weekends, days_broken(result)) == (worked, splits)
    assert score_story(row, {"max_weekends": worked}, weekend=weekend).legal
    assert not score_story(row, {"max_weekends": worked - 1}, weekend=weekend).legal


def test_a_weekend_that_began_two_dates_before_the_period_counts_but_is_shared_out_once():
    sunday, keys = date(2027, 3, 7), {"weekend": ["fri", "sun"]}
    for dates in (None, {"on": "weekends"}):
        rules = listed("count", unit="weekends", max=0, dates=dates)
        assert not score_story("E", rules, sunday, **keys).legal
    nurses = [nurse(history=duties("E", -2, sunday)), nurse("bea", history=duties("E", -1, sunday))]
    ward = make_ward(1, {"share_weekends": True}, sunday, nurses=nurses, **keys)
    roster = make_roster(ward, "E", "E")
    result = score(ward, roster)
    assert [share.weekends for share in result.nurses.values()] == [0, 1]
    assert kernel_view(ward, roster)[1][4] == result.objectives["weekend_spread"] == 1


@pytest.mark.parametrize(
    ("weekend", "days", "row", "worked"),
    [
        (FRI_SAT, ("thu", "fri", "sat"), "...E.E.", 1),
        (FRI_SAT, ("thu", "fri", "sat"), "......E", 0),
        (["thu", "fri"], ("fri", "sat", "sun", "mon"), "....E..E", 1),
        (["sun", "mon"], ("thu", "fri", "sat", "sun"), "...E..E", 1),
        # Days that are apart from the ward's weekend are one by themselves.
        (["wed"], ("sat", "sun"), ".....EE", 1),
        (["fri"], ("sun", "mon"), "E.....EE", 2),
    ],
)
def test_a_rules_own_weekend_lies_around_the_wards(weekend, days, row, worked):
    for most in range(3):
        rules = listed("count", unit="weekends", max=most, weekend=dict.fromkeys(days, "work"))
        assert score_story(row, rules, weekend=weekend).legal == (most >= worked)


@pytest.mark.parametrize(
    ("weekend", "on", "days"),
    [
        (None, "weekends", [6, 7]),
        (None, "weekend_starts", [6]),
        (None, "weekend_eves", [5]),
        (["fri", "sun"], "weekends", [5, 7]),
        (["fri", "sun"], "weekend_starts", []),
        (["fri", "sun"], "weekend_eves", [4]),
        (["fri", "sat", "sun"], "weekend_starts", [5, 6]),
    ],
)
def test_a_rules_dates_can_follow_the_weekend(weekend, on, days):
    rules = listed("pattern", sequences=[["work"]], dates={"on": on})
    result = score_story("EEEEEEE", rules, weekend=weekend, holidays=[day(1)])
    assert days_broken(result) == [[number] for number in days]


@pytest.mark.parametrize(
    ("weekend", "holiday", "norm"),
    [(FRI_SAT, 4, 4), (FRI_SAT, 5, 4), (FRI_SAT, 6, 4), (["sun"], 6, 6), (["sun"], 5, 5)],
)
def test_a_holiday_at_the_weekend_lowers_the_norm_unless_it_is_on_sunday(weekend, holiday, norm):
    rules = listed("count", average="norm_day", max=1)
    keys = {"weekend": weekend, "holidays": [day(holiday)]}
    assert score_story(("E" * norm).ljust(7, "."), rules, **keys).legal
    assert not score_story(("E" * (norm + 1)).ljust(7, "."), rules, **keys).legal


@pytest.mark.parametrize(("week_starts", "reserved"), [("mon", 0), ("tue", 1), ("thu", 3)])
def test_long_shifts_are_reserved_up_to_the_end_of_the_wards_week(week_starts, reserved):
    keys = {"week_starts": week_starts, "nurses": [nurse(name) for name in "abcdef"]}
    rules = {"max_week_minutes": 2400}
    later = make_ward(7, rules, MONDAY + timedelta(7), cover=[cover("W", 1)], **keys)
    ward = reserve_long_shifts(make_ward(7, rules, **keys), later)
    assert sum(len(one.following) for one in ward.nurses) == reserved


def moved(text, days):
    """With every date and weekday so many days later."""
    text = re.sub(r"\d{4}-\d\d-\d\d", lambda m: day(days, date.fromisoformat(m[0])), text)
    later = {f'"{name}"': f'"{WEEKDAYS[(n + days) % 7]}"' for n, name in enumerate(WEEKDAYS)}
    return re.sub("|".join(later), lambda m: later[m[0]], text)


def kernel_view(ward, roster):
    walker = walker_for(ward)
    walker.load(walker.task.model.permitted(walker.task.model.encode(roster)))
    return walker.level(), walker.core["objectives"].tolist(), walker.task.scales.fair_excess


def all_that_is_said(ward, rosters):
    first = ward.nurses[0]
    said = [finding.message for finding in precheck(ward)]
    examples = (find_example(ward, first.id, rule.name) for rule in first.rules[-3:])
    said += [(one.shifts, str(one.message)) for one in examples if one]
    for roster in rosters:
        result = score(ward, roster)
        said += [result.objectives, kernel_view(ward, roster)]
        said += [(v.rule, str(v.message), *map(str, v.dates)) for v in result.violations]
    rest = remainder(ward, rosters[0], ward.days // 2)
    return "\n".join(map(str, [*said, [one.carried_weekends for one in rest.nurses]]))


@pytest.mark.parametrize("seed", seeds(24, with_facts=4))
def test_nothing_changes_when_all_dates_and_weekdays_move_alike(seed):
    usual = {"week_starts": "mon", "weekend": ["sat", "sun"]}
    text = json.dumps(usual | random_ward_file(seed) | {"timezone": None})
    # Clock changes, calendar months and the Sunday of norm days do not move.
    text = text.replace('"months"', '"weeks"').replace("norm_day", "working_day")
    days = 1 + seed % 6
    ward, later = (parse_ward(json.loads(moved(text, n))) for n in (0, days))
    rosters = random_roster(ward, seed), sparse_roster(ward, seed)
    assert moved(all_that_is_said(ward, rosters), days) == all_that_is_said(later, rosters)
