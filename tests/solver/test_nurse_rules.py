from datetime import date

import pytest

from solver import score
from tests.solver.small_wards import (
    MONDAY,
    broken,
    day,
    make_roster,
    make_ward,
    nurse,
    pin,
    position,
    score_rows,
    score_story,
    shifts,
)

WEDNESDAY, SUNDAY = date(2027, 3, 3), date(2027, 3, 7)
ROLLING = {"max_week_minutes": 960, "rolling_week": True}
VIOLATION_NAMES = {
    "max_nights_in_7_days": "H3",
    "max_week_minutes": "H4",
    "rest_after_night_minutes": "H5",
}
# The rule, the period's first date, then a story that just keeps it and one that just breaks it.
BOUNDARIES = [
    ({"max_nights_in_7_days": 2}, MONDAY, "...N..N...N", "...N..N..N."),
    ({"max_nights_in_7_days": 2}, MONDAY, "Z.W.E", "Z.W.N"),
    ({"max_nights_in_7_days": 2}, MONDAY, "N.N....|N", "N.N...|N"),
    ({"max_nights_in_7_days": 2}, MONDAY, "NNN|E", "NNN|N"),
    ({"max_nights_in_7_days": 2}, MONDAY, "|N|....N.N", "|N|...N.N"),
    ({"max_week_minutes": 960}, MONDAY, ".....EEEE", "....EEE.."),
    ({"max_week_minutes": 960}, WEDNESDAY, "EE.|E", "EE|E"),
    ({"max_week_minutes": 480}, WEDNESDAY, "EE|.....E", "EE|....E."),
    ({"max_week_minutes": 960}, MONDAY, "|E|.....EE", "|E|....EE"),
    ({"max_week_minutes": 480}, MONDAY, "......NL", ".....LN."),
    (ROLLING, MONDAY, "..E..E...E", "..E..E..E."),
    (ROLLING, MONDAY, "EE.....|E", "EE....|E"),
    (ROLLING, MONDAY, "|E|.....EE", "|E|....EE"),
    ({"rest_after_night_minutes": 1440}, MONDAY, "N.E", "N.Z"),
    ({"rest_after_night_minutes": 1440}, MONDAY, "N|.E", "N|L."),
    ({"rest_after_night_minutes": 1440}, MONDAY, "NL|.E", "|.N|L"),
    ({"rest_after_night_minutes": 1440}, MONDAY, "ZW", "ZE"),
    ({"min_rest_minutes": 660}, MONDAY, "EL", "LE"),
    ({"min_rest_minutes": 660}, MONDAY, "LE|E", "L|E"),
    ({"min_rest_minutes": 660}, MONDAY, "|L|L", "|L|E"),
    ({"min_rest_minutes": 660}, MONDAY, "ZA", "AZ"),
    ({"weekly_rest_minutes": 2100}, MONDAY, "EEE.EEE", "EEL.EEE"),
    ({"weekly_rest_minutes": 2100}, MONDAY, ".LLLLLL", ".EEEEEE"),
    ({"weekly_rest_minutes": 2100}, MONDAY, "L|.LLLLLL", "N|.LLLLLL"),
    ({"weekly_rest_minutes": 2100}, SUNDAY, "EEEEEE|.E", "EEEEEE|E."),
    ({"weekly_rest_minutes": 2100}, MONDAY, "|.|EEEEEE", "|E|EEEEEE"),
    ({"weekly_rest_minutes": 2100}, SUNDAY, "|A|LLLLLLL", "|N|LLLLLLL"),
    ({"max_consecutive_days": 3}, MONDAY, "EEE.EEE", "EEEE..."),
    ({"max_consecutive_days": 3}, MONDAY, "EE|E.", "EE|EE"),
    ({"max_consecutive_days": 3}, MONDAY, "EEEE|.E", "EEEE|E."),
    ({"max_consecutive_days": 3}, MONDAY, "|.E|EE", "|EE|EE"),
    ({"max_consecutive_nights": 2}, MONDAY, "ENN.N", "ENNN."),
    ({"max_consecutive_nights": 2}, MONDAY, "N|N.", "N|NN"),
    ({"max_consecutive_nights": 2}, MONDAY, "|.Z|Z", "|ZZ|Z"),
    ({"min_consecutive_days": 2}, MONDAY, ".EE.", ".E.."),
    ({"min_consecutive_days": 2}, MONDAY, "E..E", "EE.|E..E"),
    ({"min_consecutive_days": 2}, MONDAY, ".E|E.", ".E|.."),
    ({"min_consecutive_days": 2}, MONDAY, "E.|..", "|.E|.EE"),
    ({"min_consecutive_days": 2}, MONDAY, "|.E|E", "|..|E"),
    ({"min_consecutive_days_off": 2}, MONDAY, ".E..E.", "E.E..."),
    ({"min_consecutive_days_off": 2}, MONDAY, "E.|.E", "E.|E."),
    ({"min_consecutive_days_off": 2}, MONDAY, "E.E|E.", "E|.E"),
    ({"min_consecutive_days_off": 2}, MONDAY, "|E.|.E", "|E.|E"),
    ({"max_weekends": 1}, MONDAY, ".....EE....N..", "......E.....E."),
    ({"max_weekends": 1}, SUNDAY, "E.|......E", "E|......E"),
    ({"max_weekends": 0}, SUNDAY, "E|.", "E|E"),
    ({"max_weekends": 1}, SUNDAY, "|E......|.E", "|E......|E"),
    ({"whole_weekends": True}, MONDAY, ".....EL", "......E"),
    ({"whole_weekends": True}, SUNDAY, "E", "E.|E"),
    ({"whole_weekends": True}, SUNDAY, "E|E", "E|."),
    ({"whole_weekends": True}, MONDAY, ".....E", "|.....E|.E"),
    ({"max_shifts": {"E": 2}}, MONDAY, "EE|EEL|EE", "EEE"),
    ({"forbidden_successions": [["L", "E"]]}, MONDAY, "EL.E", "ELE."),
    ({"forbidden_successions": [["L", "E"]]}, MONDAY, "LE|E", "L|E"),
    ({"forbidden_successions": [["L", "E"]]}, MONDAY, "|E|LE", "|L|E"),
]


@pytest.mark.parametrize(("rules", "start", "keeps", "breaks"), BOUNDARIES)
def test_each_side_of_a_boundary(rules, start, keeps, breaks):
    key = next(iter(rules))
    assert broken(score_story(keeps, rules, start)) == []
    assert broken(score_story(breaks, rules, start)) == [VIOLATION_NAMES.get(key, key)]


@pytest.mark.parametrize(
    ("key", "story", "exact", "stricter"),
    [
        ("max_week_minutes", "EE", 960, 959),
        ("rest_after_night_minutes", "NL", 480, 481),
        ("min_rest_minutes", "EE", 960, 961),
        ("weekly_rest_minutes", "EEE.EEE", 2400, 2401),
    ],
)
def test_one_minute_decides(key, story, exact, stricter):
    assert score_story(story, {key: exact}).legal
    assert not score_story(story, {key: stricter}).legal


@pytest.mark.parametrize(
    ("key", "limit", "story", "amount"),
    [
        ("max_consecutive_days", 2, "EEEEE", 3),
        ("max_consecutive_days", 2, "EEEE|E.", 1),
        ("max_consecutive_nights", 1, "|.N|NNN", 1),
        ("min_consecutive_days", 4, ".E.EE.", 5),
        ("min_consecutive_days_off", 3, "E.E..E", 3),
        ("max_weekends", 0, ".....EE.....E.", 2),
        ("whole_weekends", True, ".....E.......E", 2),
        ("forbidden_successions", [["E", "E"]], "EEE", 2),
    ],
)
def test_a_soft_rule_costs_its_weight_times_the_amount(key, limit, story, amount):
    result = score_story(story, {key: limit, "soft": {key: 7}}, person={"wish_weight": 3})
    assert result.legal
    assert result.objectives["wishes"] == 7 * amount
    assert {wish.kind for wish in result.nurses["ann"].unmet} == {key}


@pytest.mark.parametrize(
    ("story", "rules"),
    [("NE", []), ("WE", ["H8"]), ("W|E", ["H8"]), ("WE|E", []), ("|N|Z", ["H8"])],
)
def test_shifts_may_meet_but_not_overlap(story, rules):
    assert broken(score_story(story)) == rules


@pytest.mark.parametrize(
    ("rows", "rules"),
    [("EL.", []), ("ENL", []), ("EN.", ["H9"]), ("EE.", ["H8"]), ("LA.", ["H8"])],
)
def test_shifts_of_one_date_follow_each_other(rows, rules):
    triple = nurse(positions=[position(), position("theatre"), position("aide")])
    assert broken(score_rows(*rows, nurses=[triple], rules={"min_rest_minutes": 660})) == rules


def test_weekly_hours_add_up_over_positions():
    double = [nurse(positions=[position(), position("theatre")])]
    assert broken(score_rows("E.", ".E", nurses=double, rules={"max_week_minutes": 900})) == ["H4"]


@pytest.mark.parametrize(
    ("story", "rules"),
    [("ELE.ELL", []), (".E.....", ["H1", "H6"]), (".....E.", ["H1", "H6"]), ("L", ["H1", "H7"])],
)
def test_shifts_run_only_on_their_kind_of_date(story, rules):
    kinds = shifts(E={"on": "workdays"}, L={"on": "free_days"})
    assert broken(score_story(story, shifts=kinds, holidays=[day(1)])) == rules


@pytest.mark.parametrize(
    ("person", "keeps", "breaks", "rule"),
    [
        ({"leave": [day(1)]}, "A.E", ".E.", "leave"),
        ({"leave": [day(1)]}, "A..", "N..", "leave"),
        ({"leave": [day(0), day(2)]}, "N|.A", ".N", "leave"),
        ({"pinned": [pin(0, "E")]}, "E.", ".E", "pin"),
        ({"pinned": [pin(0, None)]}, ".E", "E.", "pin"),
        ({"positions": [position(shifts=["E"])]}, "L|E", "L", "contract"),
        ({"positions": [position(off_contract=[day(1)])]}, "N.", ".E", "contract"),
        ({"positions": [position(min_minutes=960)]}, "EE", "E|E.", "hours"),
        ({"positions": [position(max_minutes=960)]}, "E|EE.", "EEE", "hours"),
    ],
)
def test_what_binds_one_nurse(person, keeps, breaks, rule):
    assert broken(score_story(keeps, person=person)) == []
    assert broken(score_story(breaks, person=person)) == [rule]


def test_leave_excuses_half_a_weekend():
    assert score_story(".....E.", {"whole_weekends": True}, person={"leave": [day(6)]}).legal


def test_a_break_is_unpaid_but_is_no_rest():
    with_break = shifts(E={"break_minutes": 30})
    result = score_story(
        "EE", {"max_week_minutes": 900, "min_rest_minutes": 961}, shifts=with_break
    )
    assert broken(result) == ["min_rest_minutes"]
    assert result.nurses["ann"].worked_minutes == {"general": 900}


def test_the_spring_clock_change_shortens_a_rest():
    saturday, rules = date(2027, 3, 27), {"min_rest_minutes": 960}
    assert score_story("EE", rules, saturday).legal
    assert not score_story("EE", rules, saturday, timezone="Europe/Vilnius").legal


def test_a_role_that_is_not_held_breaks_the_contract():
    ward = make_ward(1)
    roster = make_roster(ward, ".")
    roster.rows["ann", "theatre"] = ("E",)
    assert broken(score(ward, roster)) == ["contract"]


def test_a_violation_says_who_when_and_why():
    (violation,) = score_story("LE", {"min_rest_minutes": 690}).violations
    assert (violation.nurse, violation.shift, violation.role) == ("ann", "E", "general")
    assert violation.dates == (MONDAY, violation.date)
    assert str(violation.message) == (
        "Ann has 8 h of rest between L on 2027-03-01 and E on 2027-03-02, and needs 11 h 30 min."
    )


def test_overlapping_windows_report_the_same_nights_once():
    assert len(score_story("..NNN......", {"max_nights_in_7_days": 1}).violations) == 1
