from random import Random

import pytest

from solver import InputError, explain_gaps, find_candidates, score
from tests.solver.small_wards import (
    MONDAY,
    cover,
    day,
    make_roster,
    make_ward,
    nurse,
    pin,
    position,
)
from tests.solver.strategies import solvable_ward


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


def test_a_date_outside_the_period_is_refused():
    ward = make_ward(1)
    with pytest.raises(InputError, match="outside the period"):
        find_candidates(ward, make_roster(ward, "."), MONDAY.replace(day=2), "E", "general")


@pytest.mark.parametrize("seed", range(60))
def test_obstacles_and_effects_agree_with_a_fresh_score(seed):
    ward, roster = solvable_ward(seed)
    before = score(ward, roster)
    cells = [
        (*at, d, code) for at, row in roster.rows.items() for d, code in enumerate(row) if code
    ]
    for leaver, role, index, code in Random(seed).sample(cells, min(3, len(cells))):
        vacated = roster.with_cell(leaver, role, index, None)
        known = score(ward, vacated).violations
        for found in find_candidates(ward, roster, ward.dates[index], code, role, replacing=leaver):
            if roster.rows[found.nurse, role][index]:
                assert obstacles([found]) == [(found.nurse, ["H2"])]
                continue
            after = score(ward, vacated.with_cell(found.nurse, role, index, code))
            change = {name: after.objectives[name] - n for name, n in before.objectives.items()}
            assert found.effect == change
            assert all(obstacle in after.violations for obstacle in found.obstacles)
            assert bool(found.obstacles) == any(v not in known for v in after.violations)
