import json

import pytest

from solver import read_front, read_ward, score
from tests.solver.small_wards import DATA, day, nurse, position, score_rows, score_story
from tests.solver.strategies import random_roster, random_ward


def wish(offset, shift, want):
    return {"shift_wishes": [{"date": day(offset), "shift": shift, "want": want, "weight": 5}]}


def test_the_sample_roster_has_its_stated_objectives():
    ward, front = read_ward(DATA / "ward-50.json"), DATA / "ward-50.roster.json"
    result = score(ward, read_front(ward, front)[0])
    assert result.legal
    assert result.objectives == json.loads(front.read_text())["rosters"][0]["objectives"]


@pytest.mark.parametrize(
    ("kind", "required", "value"),
    [
        ("total", (450, 520), 70),
        ("worst", (450, 520), 40),
        ("rms", (450, 520), 36),
        ("rms", (479, 487), 5),
        ("rms", (480, 481), 1),
        ("rms", (480, 480), 0),
    ],
)
def test_workload(kind, required, value):
    positions = [
        position(role, required_minutes=n)
        for role, n in zip(("general", "aide"), required, strict=True)
    ]
    result = score_rows("E", "L", nurses=[nurse(positions=positions)], workload=kind)
    assert result.objectives["workload"] == value


@pytest.mark.parametrize(
    ("story", "pairs"),
    [("N..N", 0), ("N.W", 1), ("NNN", 3), ("N.|N", 1), ("NN|..N", 0), ("|N|N", 0)],
)
def test_close_nights(story, pairs):
    assert score_story(story).objectives["close_nights"] == pairs
    assert score_story(story, {"close_nights": False}).objectives["close_nights"] == 0


@pytest.mark.parametrize(
    ("bea", "spreads"),
    [
        ({}, (2, 1)),
        ({"requested_nights": 1, "requested_watches": 3}, (3, 4)),
        ({"positions": [position(shifts=["E", "W"])]}, (0, 1)),
        ({"positions": [position(shifts=["N"])]}, (2, 0)),
        ({"leave": [day(0), day(1)]}, (2, 1)),
        ({"leave": [day(0), day(1), day(2)]}, (0, 0)),
    ],
)
def test_spreads_count_eligible_nurses(bea, spreads):
    objectives = score_rows("NNW", "...", nurses=[nurse(), nurse("bea", **bea)]).objectives
    assert (objectives["night_spread"], objectives["watch_spread"]) == spreads


def test_with_nobody_eligible_the_spread_is_zero():
    result = score_story("E", person={"positions": [position(shifts=["E"])]})
    assert result.objectives["night_spread"] == 0
    assert result.nurses["ann"].night_excess is None


@pytest.mark.parametrize(
    ("person", "story", "costs"),
    [
        ({"preferred_shifts": {"mon": "E", "tue": "E", "wed": "E"}}, "LLE", [("preferred", 1)]),
        ({"unwanted_shifts": ["L"]}, "L|LEL", [("unwanted", 1)] * 2),
        ({"days_off": [day(1)]}, "NL", [("day_off", 1)] * 2),
        ({"days_off": [day(0), day(2)]}, "N|.A", []),
        ({"days_off": [day(1)], "wish_weight": 4}, "N", [("day_off", 4)]),
        (wish(0, "E", want=True), "E", []),
        (wish(0, "E", want=True), "L", [("for_shift", 5)]),
        (wish(1, None, want=True), ".L", []),
        (wish(1, None, want=True), "N.", [("for_shift", 5)]),
        (wish(1, "N", want=False), "N.", []),
        (wish(1, "N", want=False), ".N", [("against_shift", 5)]),
        (wish(1, None, want=False), "NL", [("day_off", 5)] * 2),
        (wish(1, None, want=False), "N", [("day_off", 5)]),
        (wish(1, "E", want=True), ".", []),
    ],
)
def test_wishes(person, story, costs):
    result = score_story(story, person=person, holidays=[day(1)])
    assert [(unmet.kind, unmet.cost) for unmet in result.nurses["ann"].unmet] == costs
    assert result.objectives["wishes"] == sum(cost for _, cost in costs)


@pytest.mark.parametrize("seed", range(40))
def test_messages_name_the_nurse_and_dates_lie_in_the_period(seed):
    ward = random_ward(seed)
    result = score(ward, random_roster(ward, seed))
    for violation in result.violations:
        assert (f"Nurse {violation.nurse}" if violation.nurse else "Shift") in str(
            violation.message
        )
        assert set(violation.dates) <= set(ward.dates)
        assert violation.date in violation.dates or violation.rule == "hours"
    for nurse_id, share in result.nurses.items():
        assert all(f"Nurse {nurse_id}" in str(unmet.message) for unmet in share.unmet)
