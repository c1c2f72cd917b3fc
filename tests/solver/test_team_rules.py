import pytest

from tests.solver.small_wards import broken, cover, day, nurse, position, score_rows

THREE = [nurse("ann", skills=["charge"]), nurse("bea"), nurse("cat")]


@pytest.mark.parametrize(
    ("rows", "rules", "unfilled", "only_unfilled"),
    [
        ("EE.", [], 0, True),
        ("E..", ["H1"], 1, True),
        ("...", ["H1"], 2, True),
        ("EEE", ["H1"], 0, False),
        ("EEL", ["H1"], 0, False),
    ],
)
def test_fixed_cover_is_exact(rows, rules, unfilled, only_unfilled):
    result = score_rows(*rows, nurses=THREE, cover=[cover("E", 2)])
    assert (broken(result), result.unfilled, result.only_unfilled) == (
        rules,
        unfilled,
        only_unfilled,
    )
    assert "cover" not in result.objectives


@pytest.mark.parametrize(
    ("rows", "legal", "cost"),
    [
        ("....", False, 20),
        ("E...", True, 10),
        ("EE..", True, 0),
        ("EEE.", True, 3),
        ("EEEE", False, 6),
    ],
)
def test_flexible_cover_costs_its_distance_from_the_target(rows, legal, cost):
    flexible = cover("E", 2, min=1, max=3, under_weight=10, over_weight=3)
    result = score_rows(*rows, nurses=[*THREE, nurse("dot")], cover=[flexible])
    assert (result.legal, result.objectives["cover"]) == (legal, cost)


@pytest.mark.parametrize(
    ("rows", "rules"), [("EE.", []), (".EE", ["skill"]), (".E.", ["H1"]), ("LEE", ["H1", "skill"])]
)
def test_a_skill_needs_a_holder_or_an_open_place(rows, rules):
    skill_cover = [{"shift": code, "skill": "charge", "count": 1} for code in "EN"]
    result = score_rows(*rows, nurses=THREE, cover=[cover("E", 2)], skill_cover=skill_cover)
    assert broken(result) == rules


@pytest.mark.parametrize(
    ("together", "bea", "rows", "legal"),
    [
        ("never", {}, "EL", True),
        ("never", {}, "EE", False),
        ("always", {}, "EE", True),
        ("always", {}, "..", True),
        ("always", {}, ".E", False),
        ("always", {}, "EL", False),
        ("always", {"leave": [day(1)]}, "N.", True),
        ("always", {"leave": [day(1)]}, "A.", False),
        ("always", {"positions": [position(off_contract=[day(0)])]}, "E.", True),
    ],
)
def test_pairs(together, bea, rows, legal):
    pairs = [{"nurses": ["ann", "bea"], "together": together}]
    result = score_rows(*rows, nurses=[nurse(), nurse("bea", **bea)], pairs=pairs)
    assert broken(result) == ([] if legal else ["pair"])
