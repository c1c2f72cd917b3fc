from itertools import combinations, product
from random import Random

import pytest

from solver import parse_ward, precheck, score
from solver.advice.matching import most_places_filled
from tests.solver.small_wards import (
    cover,
    day,
    duties,
    make_ward,
    nurse,
    pin,
    position,
    sample_ward_file,
)
from tests.solver.strategies import solvable_ward

ANN, BEA = nurse("ann"), nurse("bea")
DOUBLE = nurse(positions=[position(), position("theatre")])
CHARGE = {"cover": [cover("E", 1)], "skill_cover": [{"shift": "E", "skill": "charge", "count": 1}]}
PINNED = [nurse(name, pinned=[pin(0, "E")]) for name in ("ann", "bea")]


def ann(**keys):
    return {"nurses": [nurse(**keys)]}


def hours(**limits):
    return ann(positions=[position(**limits)])


def pair(together):
    return {"pairs": [{"nurses": ["ann", "bea"], "together": together}]}


# The kind of proof, a ward that it applies to, and the least change that removes it.
CASES = [
    ("too_few_people", {"cover": [cover("E", 1)], **ann(leave=[day(3)])}, ann(leave=[day(7)])),
    ("too_few_people", {"cover": [cover("E", 1, "theatre")]}, {"nurses": [DOUBLE]}),
    ("too_few_people", {"cover": [cover("E", 1), cover("L", 1)]}, {"nurses": [ANN, BEA]}),
    (
        "too_few_people",
        {"nurses": [DOUBLE], "cover": [cover("E", 1), cover("A", 1, "theatre")]},
        {"cover": [cover("E", 1), cover("L", 1, "theatre")]},
    ),
    (
        "too_few_people",
        {"cover": [cover("N", 1)], "rules": {"rest_after_night_minutes": 961}},
        {"rules": {"rest_after_night_minutes": 960}},
    ),
    (
        "too_few_people",
        {"cover": [cover("E", 1)], **ann(history=duties("W", -1))},
        ann(history=duties("N", -1)),
    ),
    (
        "nights",
        {"cover": [cover("N", 1)], "rules": {"max_nights_in_7_days": 6}},
        {"rules": {"max_nights_in_7_days": 7}},
    ),
    (
        "week_hours",
        {"cover": [cover("E", 1)], "rules": {"max_week_minutes": 3359}},
        {"rules": {"max_week_minutes": 3360}},
    ),
    (
        "week_hours",
        {
            "nurses": [DOUBLE],
            "cover": [cover("E", 1), cover("L", 1, "theatre")],
            "rules": {"max_week_minutes": 6719},
        },
        {"rules": {"max_week_minutes": 6720}},
    ),
    ("role_hours", {"cover": [cover("E", 1)], **hours(max_minutes=3359)}, hours(max_minutes=3360)),
    (
        "role_hours",
        {
            "cover": [cover("E", 1)],
            "nurses": [nurse(name, positions=[position(min_minutes=1920)]) for name in "ab"],
        },
        {"cover": [cover("E", 1, max=2)]},
    ),
    ("contract", hours(shifts=["E"], min_minutes=3361), hours(shifts=["E"], min_minutes=3360)),
    ("contract", hours(min_minutes=500, max_minutes=959), hours(min_minutes=500, max_minutes=960)),
    ("skill", CHARGE, ann(skills=["charge"])),
    ("pin", ann(pinned=[pin(0, "N")], leave=[day(1)]), ann(pinned=[pin(0, "A")], leave=[day(1)])),
    ("pin", {"nurses": PINNED, "cover": [cover("E", 1)]}, {"cover": [cover("E", 1, max=2)]}),
    ("pin", {"nurses": PINNED, **pair("never")}, pair("always")),
    (
        "pin",
        {"nurses": [PINNED[0], nurse("bea", pinned=[pin(0, None)])], **pair("always")},
        {"nurses": [PINNED[0], BEA]},
    ),
    (
        "pin",
        {"nurses": [DOUBLE | {"pinned": [pin(0, "E"), pin(0, "N", "theatre")]}]},
        {"nurses": [DOUBLE | {"pinned": [pin(0, "L"), pin(0, "N", "theatre")]}]},
    ),
    (
        "pin",
        {"rules": {"min_consecutive_days": 2}, **ann(pinned=[pin(1, "E")], leave=[day(0), day(2)])},
        ann(pinned=[pin(1, "E")], leave=[day(0)]),
    ),
]


def proofs(ward):
    return [finding for finding in precheck(ward) if finding.proves_impossible]


@pytest.mark.parametrize(("kind", "impossible", "mended"), CASES)
def test_a_proof_holds_up_to_its_boundary(kind, impossible, mended):
    assert kind in {
        finding.kind for finding in proofs(make_ward(**impossible)) if str(finding.message)
    }
    assert proofs(make_ward(**impossible | mended)) == []


@pytest.mark.parametrize("seed", range(150))
def test_a_ward_with_a_legal_roster_is_never_called_impossible(seed):
    ward, roster = solvable_ward(seed)
    assert score(ward, roster).legal
    assert proofs(ward) == []


def test_a_finding_says_where_the_shortage_is():
    ward = make_ward(cover=[cover("E", 2, date=day(3))], nurses=[nurse(leave=[day(3)]), BEA])
    (finding,) = [finding for finding in precheck(ward) if finding.kind == "too_few_people"]
    assert (finding.date, finding.shift, finding.role) == (ward.dates[3], "E", "general")
    assert str(finding.message) == "E on 2027-03-04 needs 2 general staff, but only 1 can work it."


@pytest.mark.parametrize(
    ("share", "kinds"), [(1, set()), (0.97, {"overtime"}), (1.03, {"spare_hours"})]
)
def test_contract_hours_that_miss_demand_are_only_a_warning(share, kinds):
    data = sample_ward_file()
    for held in (held for person in data["nurses"] for held in person["positions"]):
        held["required_minutes"] = round(held["required_minutes"] * share)
    findings = precheck(parse_ward(data))
    assert {finding.kind for finding in findings if finding.nurse is None} == kinds
    assert not any(finding.proves_impossible for finding in findings)


def test_matching_fills_as_many_places_as_trying_everything():
    random, people = Random(1), "abcd"
    for _ in range(150):
        able = {slot: random.sample(people, random.randint(1, 3)) for slot in range(4)}
        needed = {slot: random.randint(1, 2) for slot in able}
        capacity = {person: random.randint(0, 2) for person in people}
        crews = [
            ["".join(c) for n in range(needed[slot] + 1) for c in combinations(able[slot], n)]
            for slot in able
        ]
        ways = map("".join, product(*crews))
        best = max(len(way) for way in ways if all(way.count(p) <= capacity[p] for p in people))
        assert most_places_filled(needed, able, capacity) == best
