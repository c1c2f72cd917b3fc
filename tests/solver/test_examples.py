import pytest

from solver import PRESETS, InputError, Roster, find_example, parse_ward, score
from tests.solver.small_wards import day, duties, make_ward, nurse, shifts, ward_file
from tests.solver.strategies import random_ward_file


def example(form, days=28, person=None, **keys):
    rules = {"min_rest_minutes": 660, "list": [{"form": form, "name": "it", **keys}]}
    ward = make_ward(days, rules, shifts=shifts()[:3], cover=[], nurses=[person or nurse()])
    found = find_example(ward, "ann", "it")
    return found and f"{found.dates[0]:%a} " + "".join(code or "." for code in found.shifts)


@pytest.mark.parametrize(
    ("form", "keys", "shown"),
    [
        ("run", {"of": "night", "min": 2, "max": 3}, "Mon .N."),
        ("run", {"max": 4}, "Mon EEEEE"),
        ("run", {"of": "free", "min": 3}, "Mon E..E"),
        ("run", {"unit": "weekends", "max": 1}, "Sat EE.....EE"),
        ("pattern", {"sequences": [["night", "day"], ["night", "free", "duty"]]}, "Mon N.E"),
        ("pattern", {"sequences": [["night", "free"]], "dates": {"weekdays": ["fri"]}}, "Fri N."),
        ("rest", {"after": "night", "minutes": 1440}, "Mon NN"),
        ("rest", {"per": "week", "minutes": 2100}, "Mon EEEEEEE"),
        ("count", {"per": "week", "min": 4}, "Mon EEE...."),
        ("count", {"max": 7}, "Mon EEEEE..EEE"),
        ("count", {"dates": {"weekdays": ["wed"]}, "max": 0}, "Wed E"),
        ("count", {"of": "L", "per": "day", "min": 1}, "Mon ."),
        ("count", {"unit": "minutes", "per": "week", "max": 2000}, "Mon EEEEE"),
        ("count", {"of": "free", "per": "week", "min": 2}, "Mon EEEEEE."),
        ("count", {"unit": "minutes", "per": {"days": 119}, "average": "week", "max": 2880}, None),
        ("run", {"max": 28}, None),
    ],
)
def test_an_example_is_short_and_natural(form, keys, shown):
    assert example(form, **keys) == shown


def test_leave_and_history_play_no_part():
    busy = nurse(leave=[day(1)], history=duties("EEEE", -4))
    assert example("run", person=busy, max=4) == "Mon EEEEE"


def test_a_week_is_not_called_the_period():
    found = find_example(make_ward(28, {"max_week_minutes": 2880}), "ann", "H4")
    assert str(found.message) == (
        "Ann works 56 h in the 7 days from 2027-03-01, where the limit is 48 h."
    )


def test_an_unknown_nurse_is_refused_and_an_unknown_rule_has_no_example():
    assert find_example(make_ward(), "ann", "H4") is None
    with pytest.raises(InputError, match="not the id of a nurse"):
        find_example(make_ward(), "bea", "H4")


@pytest.mark.parametrize("name", PRESETS)
def test_every_rule_of_a_preset_has_an_example(name):
    preset = PRESETS[name]
    ward = parse_ward(ward_file(28, shifts=preset.shifts, cover=[]) | {"rules": preset.rules})
    assert all(find_example(ward, "ann", rule.name) for rule in ward.nurses[0].rules)


@pytest.mark.parametrize("seed", range(40))
def test_an_example_breaks_its_rule_in_the_whole_period(seed):
    data = random_ward_file(seed)
    data["nurses"][0] |= {"leave": [], "history": [], "following": [], "wish_weight": 1}
    for held in data["nurses"][0]["positions"]:
        held["off_contract"] = []
    ward = parse_ward(data)
    first = ward.nurses[0]
    for rule in first.rules:
        if found := find_example(ward, first.id, rule.name):
            row = tuple(map(dict(zip(found.dates, found.shifts, strict=True)).get, ward.dates))
            result = score(ward, Roster({(first.id, first.roles[0]): row}))
            share = result.nurses[first.id]
            broken = [
                violation.rule for violation in result.violations if violation.nurse == first.id
            ]
            assert rule.name in [*broken, *(wish.kind for wish in share.unmet + share.disliked)]
