"""Rules that real wards and the law ask for, each with a row that keeps it and one that does not.

Rows start on Monday 1 March 2027. A story is "history|period|following".
"""

from datetime import date

import pytest

from solver import shift_span
from tests.solver.small_wards import (
    broken,
    day,
    make_ward,
    nurse,
    position,
    score_rows,
    score_story,
    shifts,
)

SUNDAYS = {"weekdays": ["sun"]}
WEEKEND = {"weekdays": ["sat", "sun"]}
FRIDAY_NIGHT = {"fri": "night", "sat": "work", "sun": "work"}
OFF = "." * 7


def count(**keys):
    return {"form": "count", **keys}


def run(**keys):
    return {"form": "run", **keys}


def pattern(*sequences, **keys):
    return {"form": "pattern", "sequences": sequences, **keys}


def listing(*rules):
    return {"list": list(rules)}


def cost(result):
    assert result.legal, result.violations
    return result.objectives["patterns"]


KEPT_AND_BROKEN = {
    "nights in blocks of 2 or 3, not 1": (run(of="night", min=2, max=3), ".NN.NNN", ".N..NN."),
    "nights in blocks of 2 or 3, not 4": (run(of="night", min=2, max=3), ".NNN...", ".NNNN.."),
    "a run of a group of shifts": (run(of=["E", "L"], max=2), "EL.LEN.", "ELE...."),
    "a number of days off": (count(of="off", min=3, max=3), "EEEE...", "EEEEE.."),
    "a number of shifts": (count(unit="shifts", min=4, max=4), "EELL...", "EEL...."),
    "weekend days off": (count(of="off", dates=WEEKEND, min=3), OFF + ".....E.", OFF + ".....EE"),
    "2 days off after nights": (pattern(["night", "off", "work"]), "NN..E..", "NN.E..."),
    "no night, off, early": (pattern(["N", "off", "E"]), "N.L....", "N.E...."),
    "no night before a free weekend": (
        pattern(["night", "free", "free"], dates={"weekdays": ["fri"]}),
        "N...NN.",
        "....N..",
    ),
    "4 or 5 shifts a week, not 3": (
        count(per="week", min=4, max=5),
        "EEEE..." * 2,
        "EEEEE..EEE....",
    ),
    "4 or 5 shifts a week, not 6": (count(per="week", min=4, max=5), "..EEEEEEEEEE..", "EEEEEE."),
    "hours in each fortnight": (
        count(unit="minutes", per={"weeks": 2, "from": "2027-02-22"}, max=32 * 60),
        "EEEE...EEEE..." + OFF,
        OFF + "EEEE...E......",
    ),
    "the longest break": (run(of="off", max=4), "E....E.", "E.....E"),
    "never two weekends running": (
        run(unit="weekends", max=1),
        ".....E." + OFF + "......E",
        ".....E.......E",
    ),
    "every second weekend": (run(unit="free_weekends", max=1), OFF + ".....E.", OFF * 2),
    "24 h after a shift of over 12": (
        {"form": "rest", "after": {"over_minutes": 720}, "minutes": 1440},
        "LEW.L..",
        "W.E....",
    ),
    "at least 2 lates": (count(of="L", min=2), "L.L....", "LEEEE.."),
    "a weekend with Friday night": (
        count(unit="weekends", weekend=FRIDAY_NIGHT, max=0),
        "....L..",
        "....N..",
    ),
    "a weekend with Monday": (
        count(unit="weekends", weekend={"sat": "work", "sun": "work", "mon": "work"}, max=1),
        ".....E.E......",
        ".......E....E.",
    ),
    "never on Wednesdays": (count(dates={"weekdays": ["wed"]}, max=0), "EE.EEEE", "..E...."),
    "alternate weekends from a date": (
        count(dates=WEEKEND | {"from": "2027-02-27", "every_weeks": 2}, max=0),
        ".....EEEEEEE..",
        OFF + "......E",
    ),
    "nights only": (count(of="day", max=0), "NNN....", "NN..L.."),
    "Lithuania: 52 hours in any 7 days": (
        count(unit="minutes", per={"days": 7}, max=52 * 60),
        "EEE.|EEE....",
        "EEEE|EEE....",
    ),
    "Lithuania: 6 days in 7": (count(per={"days": 7}, max=6), "EEEEEE|.EEEEEE", "|...EEEE|EEE"),
}


@pytest.mark.parametrize(
    ("rule", "kept", "not_kept"), KEPT_AND_BROKEN.values(), ids=KEPT_AND_BROKEN
)
def test_a_rule_can_be_hard_or_preferred(rule, kept, not_kept):
    hard, preferred = listing(rule | {"name": "Ours"}), listing(rule | {"weight": 3})
    assert score_story(kept, hard).legal
    assert cost(score_story(kept, preferred)) == 0
    result = score_story(not_kept, hard)
    assert broken(result) == ["Ours"]
    assert all("“Ours”" in str(found.message) and found.dates for found in result.violations)
    assert cost(score_story(not_kept, preferred)) > 0


@pytest.mark.parametrize(("square", "expected"), [(False, 40), (True, 80)])
def test_a_preferred_cap_charges_for_each_one_more(square, expected):
    rules = listing(count(of="night", max=4, weight=20, square=square))
    assert cost(score_story("NNN.NNN", rules)) == expected


def test_a_preferred_cap_on_hours_charges_for_each_started_hour():
    assert cost(score_story("EEE", listing(count(unit="minutes", max=1350, weight=5)))) == 10


def test_one_of_christmas_and_new_year():
    both = {"list": ["2027-12-25", "2028-01-01"]}
    rule = count(dates=both, per={"from": "2027-12-25", "to": "2028-01-01"}, max=1)
    january = date(2028, 1, 1)
    assert score_story(".E.....|E..", listing(rule), january).legal
    assert not score_story("E......|E..", listing(rule), january).legal


def test_a_hard_and_a_preferred_form_of_one_rule_stand_side_by_side():
    rules = listing(run(max=5), run(max=4, weight=7))
    assert [cost(score_story(row, rules)) for row in ("EEEE...", "EEEEE..")] == [0, 7]
    assert broken(score_story("EEEEEE.", rules)) == ["run"]


def test_teams_have_a_home_shift():
    rules = listing(
        count(of={"other_than": ["E"]}, max=0, weight=2, who={"skills": ["red"]}),
        count(of={"other_than": ["L"]}, max=0, weight=5, who={"skills": ["blue"]}),
    )
    nurses = [nurse("ann", skills=["red"]), nurse("bea", skills=["blue"]), nurse("cat")]
    result = score_rows("ELL", "ELL", "ELL", rules=rules, nurses=nurses)
    assert [share.patterns for share in result.nurses.values()] == [4, 5, 0]


@pytest.mark.parametrize(("relation", "expected"), [("different", 3), ("earlier", 1)])
def test_changing_shift_from_one_day_to_the_next_has_a_cost(relation, expected):
    rules = listing(pattern(["work", relation], weight=1))
    assert cost(score_story("EELEL.E", rules)) == expected


SENIORS = [nurse(name, skills=["senior"]) for name in ("ann", "bea")]
NOVICES = [nurse(name, skills=["novice"]) for name in ("cat", "dot")]


@pytest.mark.parametrize(
    ("rows", "rules", "expected"),
    [("EEE.", [], 0), ("E.E.", [], 10), ("..E.", ["never 0"], 20), ("EEEE", ["1 novice"], 0)],
)
def test_cover_by_groups_has_a_least_a_preferred_and_a_most(rows, rules, expected):
    seniors = {"form": "cover", "on": "E", "who": {"skills": ["senior"]}}
    listed = listing(
        seniors | {"min": 1, "name": "never 0"},
        seniors | {"min": 2, "weight": 10},
        {"form": "cover", "who": {"skills": ["novice"]}, "max": 1, "name": "1 novice"},
    )
    result = score_rows(*rows, rules=listed, nurses=SENIORS + NOVICES)
    assert (broken(result), result.objectives["cover"]) == (rules, expected)


def test_groups_may_overlap_and_leave_people_out():
    who = {"skills": ["senior"], "nurses": ["bea", "cat"]}
    rule = {"form": "cover", "across": ["E", "L"], "who": who, "except": {"nurses": ["ann"]}}
    keys = {"rules": listing(rule | {"min": 2, "max": 2}), "nurses": SENIORS + NOVICES}
    assert score_rows(*"EELE", **keys).legal
    assert not score_rows(*"EE.E", **keys).legal


@pytest.mark.parametrize(
    ("rows", "legal"),
    [
        (["N.", "W.", "..", ".."], True),
        (["N.", "A.", ".Z", ".."], True),
        (["N.", "A.", "..", ".."], False),
        (["N.", "W.", "N.", ".Z"], False),
    ],
)
def test_cover_throughout_a_span_of_time(rows, legal):
    night = {"form": "cover", "from": "22:00", "to": "06:00", "min": 2, "max": 3}
    rules = listing(night | {"dates": {"list": [day(0)]}})
    assert score_rows(*rows, rules=rules, nurses=SENIORS + NOVICES).legal == legal


@pytest.mark.parametrize(("rows", "expected"), [("EE", 0), (".E", 0), ("E.", 4), ("EL", 4)])
def test_a_student_prefers_to_work_only_with_the_tutor(rows, expected):
    pair = {"form": "pair", "nurses": ["ann", "bea"], "together": "one_way", "weight": 4}
    assert cost(score_rows(*rows, rules=listing(pair), nurses=SENIORS)) == expected


def average(per):
    return listing(count(unit="minutes", per=per, average="week", max=48 * 60))


@pytest.mark.parametrize(
    ("per", "weeks_before"),
    [
        ({"days": 119}, 16),
        ({"months": 4, "from": "2026-12-01"}, 12),
        ({"months": 3, "from": "2027-01-01"}, 8),
    ],
    ids=["UK: 17 weeks", "EU: 4 months", "Lithuania: 3 months"],
)
def test_an_average_over_months_uses_what_was_worked_before(per, weeks_before):
    month = "EEEEEE." * 4 + "EEE"
    assert score_story("EEEEEE." * weeks_before + "|" + month, average(per)).legal
    overworked = "WWWW..." + "EEEEEEE" * (weeks_before - 5) + "EEEEEE." * 4
    assert broken(score_story(overworked + "|" + month, average(per))) == ["count"]


def test_leave_is_neutral_in_an_average():
    rules, leave = average({"weeks": 2, "from": day(0)}), [day(n) for n in range(7, 14)]
    assert score_story("EEEEEEE" + OFF, rules).legal
    assert not score_story("EEEEEEE" + OFF, rules, person={"leave": leave}).legal


def test_a_window_starts_with_an_amount_carried_in():
    rule = count(of="night", per={"from": "2027-01-01", "to": "2027-12-31"}, carried=28, max=30)
    assert score_story("N.|N..", listing(rule)).legal
    assert not score_story("N.|N.N", listing(rule)).legal


def test_germany_has_its_own_night():
    times = shifts(L={"end": "01:00"}, A={"end": "01:30"}, E={"start": "03:30"})
    german = make_ward(shifts=times, night={"start": "23:00", "least_minutes": 121})
    nights = {
        ward: [code for code in "ELA" if shift_span(ward, ward.start, code).night]
        for ward in (german, make_ward(shifts=times))
    }
    assert list(nights.values()) == [["E", "A"], ["L", "A"]]


@pytest.mark.parametrize(("free_before", "legal"), [(14, True), (13, False)])
def test_germany_has_15_free_sundays_a_year(free_before, legal):
    rule = count(of="free", dates=SUNDAYS, per={"months": 12, "from": "2027-01-01"}, min=15)
    # 1 January to 5 December has 49 Sundays, and the period has the year's last three.
    history = "E.." + OFF * (free_before - 1) + "......E" * (49 - free_before)
    december = "......E" * 2 + "E......" + "....."
    assert score_story(f"{history}|{december}", listing(rule), date(2027, 12, 6)).legal == legal


@pytest.mark.parametrize(("holiday", "most_days"), [(None, 10), (2, 9), (5, 9), (6, 10)])
def test_polands_norm_is_lowered_by_a_holiday_on_a_saturday(holiday, most_days):
    keys = {
        "rules": listing(count(unit="minutes", average="norm_day", max=7 * 60 + 35)),
        "shifts": shifts(E={"end": "13:35"}),
        "holidays": [] if holiday is None else [day(holiday)],
    }
    assert score_rows(("E" * most_days).ljust(14, "."), **keys).legal
    assert not score_rows(("E" * (most_days + 1)).ljust(14, "."), **keys).legal


def rn(name="ann", **keys):
    held = position(required_minutes=960, other_roles={"aide": 3, "theatre": 0})
    return nurse(name, positions=[held], **keys)


def test_shifts_in_other_roles_count_in_one_total_of_hours():
    result = score_rows("E..", ".E.", "..L", nurses=[rn()])
    assert result.legal
    assert result.nurses["ann"].worked_minutes == {"general": 1440}
    assert (result.objectives["workload"], result.objectives["cover"]) == (480, 3)


def test_a_position_has_one_shift_a_date_over_all_its_roles():
    assert broken(score_rows("E", "L", ".", nurses=[rn()])) == ["H2"]


OFFICE = {"code": "O", "name": "Office", "start": "09:00", "end": "17:00", "other_duty": True}


@pytest.mark.parametrize(
    ("row", "leave", "rules"),
    [("OOOOO..", [], []), ("OO.OO..", [], ["office"]), ("OO.OO..", [day(2)], [])],
)
def test_office_days_are_outside_the_numbers_and_the_limit_on_runs(row, leave, rules):
    office = count(name="office", of="O", per="day", dates={"on": "workdays"}, min=1)
    manager = nurse(rules=listing(office), leave=leave, positions=[position(shifts=[])])
    keys = {"shifts": [*shifts(), OFFICE], "cover": [], "rules": {"max_consecutive_days": 4}}
    result = score_rows(row, nurses=[manager], **keys)
    assert broken(result) == rules
    assert result.nurses["ann"].worked_minutes == {"general": 480 * row.count("O")}


def test_a_study_day_needs_rest_like_any_duty():
    keys = {"shifts": [*shifts(), OFFICE], "rules": {"min_rest_minutes": 660}}
    assert broken(score_rows("NO", **keys)) == ["min_rest_minutes"]


@pytest.mark.parametrize(
    ("share_nights", "bea", "spread"),
    [
        (True, {"positions": [position(shifts=["N"])]}, 3),
        ("rotating", {"positions": [position(shifts=["N"])]}, 0),
        ("rotating", {"rules": listing(count(of="day", max=0))}, 0),
        ("rotating", {"rules": {"share_nights": False}}, 0),
        ("rotating", {}, 3),
    ],
)
def test_night_staff_take_no_part_in_sharing_nights(share_nights, bea, spread):
    nurses = [nurse(), nurse("bea", **bea)]
    result = score_rows("N...", "NNNN", rules={"share_nights": share_nights}, nurses=nurses)
    assert result.objectives["night_spread"] == spread


@pytest.mark.parametrize(
    ("bea", "spread"),
    [
        ({}, 2),
        ({"carried_weekends": 1}, 1),
        ({"rules": listing(count(dates=WEEKEND, max=0))}, 0),
        ({"rules": listing(count(unit="weekends", max=0))}, 0),
    ],
)
def test_weekends_are_shared_among_those_who_may_work_them(bea, spread):
    keys = {"rules": {"share_weekends": True}, "nurses": [nurse(), nurse("bea", **bea)]}
    assert score_rows(".....EE......E", OFF * 2, **keys).objectives["weekend_spread"] == spread
