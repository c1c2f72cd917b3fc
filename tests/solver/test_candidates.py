from itertools import product
from random import Random

import pytest

from solver import InputError, Roster, explain_gaps, find_candidates, score
from solver.advice.faults import find_faults
from solver.advice.reaches import Reaches
from solver.advice.row_trials import RowTrials
from solver.advice.slots import Slot
from solver.files.dates import period_of
from solver.scoring.schedule import Schedule, rows_by_nurse
from tests.solver.small_wards import (
    MONDAY,
    cover,
    day,
    duties,
    make_roster,
    make_ward,
    nurse,
    pin,
    position,
)
from tests.solver.strategies import seeds, solvable_ward


def obstacles(candidates):
    return [(c.nurse, [obstacle.rule for obstacle in c.obstacles]) for c in candidates]


def test_a_gap_names_who_is_ruled_out_by_which_rule():
    ward = make_ward(
        2,
        {"min_rest_minutes": 660},
        cover=[cover("L", 1), cover("E", 2, date=day(1))],
        nurses=[
            nurse("tired"),
            nurse("busy"),
            nurse("away", leave=[day(1)]),
            nurse("pinned", pinned=[pin(1, None)]),
            nurse("other", positions=[position("theatre")]),
            nurse("spare"),
            nurse("short", positions=[position(required_minutes=960, min_minutes=960)]),
        ],
    )
    (gap,) = explain_gaps(ward, make_roster(ward, "L.", ".L", *[".."] * 5))
    assert (gap.date, gap.shift, gap.role, gap.missing) == (ward.dates[1], "E", "general", 2)
    assert obstacles(gap.candidates[:2]) == [("short", []), ("spare", [])]
    assert dict(obstacles(gap.candidates[2:])) == {
        "tired": ["min_rest_minutes"],
        "busy": ["H2"],
        "away": ["leave"],
        "pinned": ["pin"],
    }


def test_a_skilled_nurse_is_replaced_only_by_another():
    ward = make_ward(
        1,
        cover=[cover("E", 1)],
        skill_cover=[{"shift": "E", "skill": "charge", "count": 1}],
        nurses=[nurse("ann", skills=["charge"]), nurse("bea"), nurse("cat", skills=["charge"])],
    )
    roster = make_roster(ward, *"E..")
    found = find_candidates(ward, roster, MONDAY, "E", "general", replacing="ann")
    assert obstacles(found) == [("cat", []), ("bea", ["skill"])]
    assert ("cat", ["H1"]) in obstacles(find_candidates(ward, roster, MONDAY, "E", "general"))


def test_a_fault_that_the_shift_eases_or_leaves_alone_is_no_obstacle():
    ward = make_ward(9, {"min_rest_minutes": 660, "min_consecutive_days": 3})
    roster = make_roster(ward, "LE...E...")
    assert obstacles(find_candidates(ward, roster, ward.dates[6], "E", "general")) == [("ann", [])]


def test_a_cover_rule_over_several_shifts_holds_where_the_place_could_stay_open():
    seniors = {"form": "cover", "who": {"skills": ["senior"]}, "across": "day", "min": 1}
    staff = [nurse(name, skills=["senior"] * (name != "bea")) for name in ("ann", "bea", "cat")]
    ward = make_ward(1, {"list": [seniors]}, nurses=staff)
    for rows, expected in (("E..", ["cover"]), ("E.L", [])):
        found = find_candidates(
            ward, make_roster(ward, *rows), MONDAY, "E", "general", replacing="ann"
        )
        assert dict(obstacles(found))["bea"] == expected


def test_the_holders_own_minimum_stops_everyone_unless_they_cannot_work_anyway():
    for leave, expected in (([], ["min_consecutive_days"]), ([day(1)], [])):
        ward = make_ward(4, {"min_consecutive_days": 2}, nurses=[nurse(leave=leave), nurse("bea")])
        roster = make_roster(ward, ".EE.", "L...")
        found = find_candidates(ward, roster, ward.dates[1], "E", "general", replacing="ann")
        assert obstacles(found) == [("bea", expected)]


def test_a_colleague_left_alone_by_a_nurse_on_leave_stops_no_stand_in():
    pair = {"form": "pair", "nurses": ["bea", "ann"], "together": "one_way"}
    for leave, expected in (([], ["pair"]), ([day(0)], [])):
        ward = make_ward(
            1, {"list": [pair]}, nurses=[nurse(leave=leave), nurse("bea"), nurse("cat")]
        )
        found = find_candidates(
            ward, make_roster(ward, *"EE."), MONDAY, "E", "general", replacing="ann"
        )
        assert dict(obstacles(found))["cat"] == expected


def test_those_who_may_fill_another_role_are_ranked_by_its_cost():
    staff = [
        nurse(name, positions=[position(other_roles={"aide": cost})], pinned=pinned)
        for name, cost, pinned in (
            ("dear", 5, []),
            ("cheap", 1, []),
            ("busy", 0, []),
            ("held", 0, [pin(0, "L")]),
        )
    ]
    ward = make_ward(1, nurses=[*staff, nurse("own", positions=[position("aide")]), nurse("rn")])
    found = find_candidates(ward, Roster({("busy", "general"): ("L",)}), MONDAY, "E", "aide")
    assert obstacles(found[:3]) == [("own", []), ("cheap", []), ("dear", [])]
    assert dict(obstacles(found[3:])) == {"busy": ["H2"], "held": ["pin"]}


@pytest.mark.parametrize(
    "rules",
    [
        {"share_weekends": True},
        {"list": [{"form": "run", "unit": "weekends", "max": 1, "weight": 1}]},
    ],
)
def test_patterns_and_weekends_count_in_the_ranking(rules):
    ward = make_ward(14, rules, nurses=[nurse(), nurse("bea")])
    roster = make_roster(ward, ".....E........", "E.............")
    found = find_candidates(ward, roster, ward.dates[12], "E", "general")
    assert obstacles(found) == [("bea", []), ("ann", [])]


def test_a_date_outside_the_period_is_refused():
    ward = make_ward(1)
    with pytest.raises(InputError, match="outside the period"):
        find_candidates(ward, make_roster(ward, "."), MONDAY.replace(day=2), "E", "general")


@pytest.mark.parametrize("seed", seeds(60, with_facts=5))
def test_obstacles_and_effects_agree_with_a_fresh_score(seed):
    ward, roster = solvable_ward(seed)
    before = score(ward, roster)
    cells = [
        (*at, d, code) for at, row in roster.rows.items() for d, code in enumerate(row) if code
    ]
    for leaver, role, index, code in Random(seed).sample(cells, min(3, len(cells))):
        vacated = roster.with_cell(leaver, role, index, None)
        for found in find_candidates(ward, roster, ward.dates[index], code, role, replacing=leaver):
            roles = ward.nurse_by_id[found.nurse].position(role).roles
            if any(roster.rows[found.nurse, held][index] for held in roles):
                assert obstacles([found]) == [(found.nurse, ["H2"])]
                continue
            after = score(ward, vacated.with_cell(found.nurse, role, index, code))
            change = {name: after.objectives[name] - n for name, n in before.objectives.items()}
            assert found.effect == change
            assert all(obstacle in after.violations for obstacle in found.obstacles)
            # Whoever asks for a stand-in means to lift the holder's pin.
            faults = [v for v in after.violations if (v.rule, v.nurse) != ("pin", leaver)]
            assert bool(found.obstacles) == bool(faults)


@pytest.mark.parametrize("seed", seeds(25, with_facts=5))
def test_scoring_only_what_a_shift_reaches_gives_the_obstacles_of_the_whole_row(seed):
    ward, roster = solvable_ward(seed)
    for nurse_id, rows in rows_by_nurse(ward, roster).items():
        assert_obstacles_of_the_whole_row(Schedule(ward, ward.nurse_by_id[nurse_id], rows))


@pytest.mark.parametrize(
    ("rules", "history", "row"),
    [
        ({"max_consecutive_days": 2}, "EEEE", ".E.EE.EE......"),
        ({"weekly_rest_minutes": 2100}, "N", ".LLLL...LLLL.N"),
        ({"weekly_rest_minutes": 2100}, "", "........LLLLLL"),
        ({"max_nights_in_7_days": 2, "max_week_minutes": 960}, "NN", "......NN......"),
        ({"min_rest_minutes": 2800}, "", "W......W......"),
    ],
)
def test_a_shift_reaches_as_far_as_each_rule_looks(rules, history, row):
    ward = make_ward(14, rules, nurses=[nurse(history=duties(history, -len(history)))])
    roster = make_roster(ward, row)
    assert score(ward, roster).legal
    rows = rows_by_nurse(ward, roster)["ann"]
    assert_obstacles_of_the_whole_row(Schedule(ward, ward.nurses[0], rows))


def assert_obstacles_of_the_whole_row(before):
    ward, held = before.ward, before.nurse.positions[0]
    trials = RowTrials(before, Reaches(period_of(ward), ward.week))
    for when, shift in product(ward.dates, ward.shifts):
        if not trials.busy(when, held):
            whole = find_faults(before.with_cell(held.role, when, shift.code))
            found = trials.obstacles(Slot(when, shift.code, held.role), held)
            assert [v for v in found if v.rule != "pin"] == list(whole.since(find_faults(before)))
