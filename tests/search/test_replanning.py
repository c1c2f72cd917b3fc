"""Searches that start from a roster: `replan`, `near` and `limits`."""

import pytest

from solver import parse_ward, read_front, score
from tests.search.helpers import (
    DATA,
    LOCAL_SEARCHES,
    assert_legal_front,
    run,
    small_ward_file,
    ward_file,
)

WARD = parse_ward(ward_file("ward-50"))
(ROSTER,) = read_front(WARD, DATA / "ward-50.roster.json")


def differences(one, other):
    return sum(
        a != b for key in one.rows for a, b in zip(one.rows[key], other.rows[key], strict=True)
    )


def with_sickness(data, roster, sick, days):
    """The nurse is on leave on these days, and all earlier days are pinned as worked."""
    dates = [day.isoformat() for day in parse_ward(data).dates]
    for nurse in data["nurses"]:
        nurse["pinned"] = [
            {"date": dates[day], "role": role, "shift": row[day]}
            for (holder, role), row in roster.rows.items()
            for day in range(days[0] if holder == nurse["id"] else 0)
        ]
        if nurse["id"] == sick:
            nurse["leave"] = [*nurse.get("leave", []), *(dates[day] for day in days)]
    return parse_ward(data)


def test_a_roster_that_is_still_legal_comes_first_unchanged():
    first = run(WARD, replan=ROSTER).solutions[0]
    assert (first.roster, first.objectives["changes"]) == (ROSTER, 0)


def test_a_week_of_sickness_is_repaired_with_two_changes_a_shift():
    ward = with_sickness(ward_file("ward-50"), ROSTER, "n003", range(14, 21))
    lost = sum(shift is not None for shift in ROSTER.rows["n003", "general"][14:21])
    result = run(ward, replan=ROSTER, moves=3_000_000)
    assert_legal_front(ward, result)
    assert result.solutions[0].objectives["changes"] == 2 * lost > 0
    for solution in result.solutions:
        assert solution.objectives["changes"] == differences(solution.roster, ROSTER)


@pytest.mark.parametrize("algorithm", LOCAL_SEARCHES)
def test_every_algorithm_can_replan(algorithm):
    ward = with_sickness(ward_file("ward-50"), ROSTER, "n003", range(14, 21))
    assert_legal_front(ward, run(ward, replan=ROSTER, algorithm=algorithm, keep=2))


def test_cover_that_cannot_be_filled_stays_open_with_the_fewest_changes():
    data = small_ward_file(nurses=3, days=5, count=3)
    roster = run(parse_ward(data), moves=50_000).solutions[0].roster
    ward = with_sickness(data, roster, "n0", range(2, 4))
    result = run(ward, replan=roster, moves=200_000)
    (solution,) = result.solutions
    scored = score(ward, solution.roster)
    assert (result.legal, scored.only_unfilled, scored.unfilled) == (False, True, 2)
    assert solution.objectives["changes"] == 2


def test_near_finds_better_rosters_within_the_limits_that_resemble_the_first():
    limits = score(WARD, ROSTER).objectives
    result = run(WARD, near=ROSTER, limits=limits, moves=3_000_000)
    assert_legal_front(WARD, result)
    stranger = run(WARD, keep=1).solutions[0].roster
    for solution in result.solutions:
        assert solution.objectives.keys() == limits.keys()
        assert solution.objectives != limits
        assert all(solution.objectives[name] <= limits[name] for name in limits)
        assert differences(solution.roster, ROSTER) < differences(stranger, ROSTER)


def test_limits_that_nothing_meets_leave_no_solutions():
    result = run(WARD, near=ROSTER, limits={"wishes": 0}, moves=100_000)
    assert (result.legal, result.solutions) == (True, ())
