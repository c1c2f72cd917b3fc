"""The dynamic programme against the plain scorer."""

from datetime import timedelta
from itertools import product
from random import Random

import numpy as np
import pytest

from solver import parse_ward, score
from solver.columns import applies
from solver.columns.encoding.model import build_model, to_roster
from solver.columns.kernels.beam import WIDEST_BEAM
from solver.columns.kernels.pricing import new_pricer, own_cost, price_row
from tests.columns.wards import listed_ward_file, narrowed_ward_file, tight_ward_file, weighted_sum
from tests.solver import small_wards
from tests.solver.small_wards import MONDAY, day, duties

WEIGHTS = (
    {"wishes": 1, "patterns": 2, "cover": 3},
    {"wishes": 30, "patterns": 7, "cover": 10, "close_nights": 200, "workload": 1},
    {"close_nights": 1, "patterns": 1},
)
each_kind_of_rule = pytest.mark.parametrize("make", [narrowed_ward_file, listed_ward_file])


def lone_nurse_wards(make, seeds, most_days=31):
    """Each seed's first nurse alone, free to work any shift as far as cover goes."""
    for seed in seeds:
        ward_file = make(seed)
        nurse = ward_file["nurses"][0]
        open_cover = {
            "role": nurse["positions"][0]["role"],
            "count": 0,
            "max": None,
            "over_weight": 0,
        }
        cover = [{"shift": shift["code"], **open_cover} for shift in ward_file["shifts"]]
        ward = parse_ward(ward_file | {"nurses": [nurse], "cover": cover})
        weights = WEIGHTS[seed % len(WEIGHTS)]
        if ward.days <= most_days and applies(ward, weights):
            yield seed, ward, weights


def true_cost(ward, weights, row):
    result = score(ward, to_roster(ward, np.array([row])))
    return weighted_sum(result, weights) if result.legal else np.inf


def cheapest(model, prices, pricer=None):
    pricer = pricer or new_pricer(model)
    pricer.costs[:] = model.staff.cell_cost[0] + prices
    found, bound = price_row(model.network, model.staff, 0, pricer, np.inf, WIDEST_BEAM)
    return (pricer.row.copy() if found else None), bound


def price_of(prices, row):
    return prices[np.arange(len(row)), row].sum()


def assert_matches_brute_force(ward, weights, seed):
    model = build_model(ward, weights)
    days, choices = model.staff.cell_cost[0].shape
    costs = {row: true_cost(ward, weights, row) for row in product(range(choices), repeat=days)}
    pricer, random = new_pricer(model), np.random.default_rng(seed)
    for spread in (1, 10, 1000, 10):
        prices = random.integers(-2 * spread, spread, (days, choices), endpoint=True)
        best = min(cost + price_of(prices, row) for row, cost in costs.items())
        row, bound = cheapest(model, prices, pricer)
        assert (np.inf if row is None else costs[tuple(row)] + price_of(prices, row)) == best, seed
        assert bound <= best + 0.01, seed


@each_kind_of_rule
def test_the_cheapest_row_is_the_one_that_brute_force_finds(make):
    checked = 0
    for seed, ward, weights in lone_nurse_wards(make, range(200), most_days=8):
        if (len(ward.shifts) + 1) ** ward.days <= 300:
            assert_matches_brute_force(ward, weights, seed)
            checked += 1
    assert checked > 25


@pytest.mark.parametrize("caps", [{"E": 1, "L": 2}, {"L": 1}, {"E": 1, "L": 1}])
def test_caps_on_shift_types_are_kept_at_least_cost(caps):
    ward_file = tight_ward_file(0, nurses=1, days=7)
    ward_file["shifts"], ward_file["cover"] = ward_file["shifts"][:2], ward_file["cover"][:2]
    ward_file["rules"] |= {"max_shifts": caps, "forbidden_successions": [["L", "E"]]}
    ward_file["nurses"][0] |= {"shift_wishes": []}
    ward_file["nurses"][0]["positions"][0]["min_minutes"] = 3 * 480
    assert_matches_brute_force(parse_ward(ward_file), {"wishes": 1}, seed=1)


@pytest.mark.parametrize("history", ["", "E" + "." * 24, "E.....EE.....EEE", "EEEEEEEEEEEEE..."])
@pytest.mark.parametrize(
    "rule",
    [
        {"form": "run", "min": 3, "max": 4},
        {"form": "run", "max": 1, "square": True},
        {"form": "run", "of": "off", "min": 2},
        {"form": "run", "unit": "weekends", "max": 1},
        {"form": "run", "unit": "free_weekends", "min": 2, "max": 2},
        {"form": "count", "per": "week", "min": 1, "max": 1, "square": True},
        {"form": "count", "unit": "minutes", "per": {"days": 3}, "max": 470},
        {"form": "count", "per": {"from": day(-9), "to": day(20)}, "max": 1},
        {"form": "count", "unit": "weekends", "max": 0},
        {"form": "count", "unit": "weekends", "min": 1, "max": 1},
        {"form": "count", "unit": "free_weekends", "per": {"days": 14}, "max": 0},
        {"form": "pattern", "sequences": [["any", "off", "work"], ["work", "any", "away"]]},
        {"form": "rest", "minutes": 3000, "square": True},
    ],
)
def test_rules_hold_across_the_edges_of_a_period_that_cuts_two_weekends(rule, history):
    sunday = MONDAY + timedelta(days=6)
    keeps_old_history = {"form": "count", "per": {"from": day(-30), "to": day(30)}, "max": 99}
    ward_file = small_wards.ward_file(
        start=sunday,
        days=7,
        shifts=small_wards.shifts()[:1],
        cover=[small_wards.cover("E", 0, max=None, over_weight=0)],
        rules={"list": [rule | {"weight": 3}, keeps_old_history]},
        nurses=[small_wards.nurse(history=duties(history, -len(history), sunday), leave=[day(8)])],
    )
    ward, weights = parse_ward(ward_file), {"patterns": 1}
    model = build_model(ward, weights)
    for row in product(range(2), range(2), [0], *[range(2)] * 4):
        cost = own_cost(model.network, model.staff, 0, np.array(row, dtype=np.uint8))
        assert cost == true_cost(ward, weights, row), row


@each_kind_of_rule
def test_long_rows_are_legal_and_cost_what_the_scorer_says(make):
    """Rows one cell away from a legal one lie on both sides of the rules' boundaries."""
    verdicts = []
    for seed, ward, weights in lone_nurse_wards(make, range(300, 370)):
        model, random = build_model(ward, weights), Random(seed)
        shape = model.staff.cell_cost[0].shape
        row, _ = cheapest(model, np.random.default_rng(seed).integers(-3000, 2000, shape))
        if row is None:
            continue
        assert own_cost(model.network, model.staff, 0, row) == true_cost(ward, weights, row), seed
        for _ in range(12):
            changed = row.copy()
            changed[random.randrange(ward.days)] = random.randrange(shape[1])
            only_that_row = np.where(np.arange(shape[1]) == changed[:, np.newaxis], 0, np.inf)
            found, bound = cheapest(model, only_that_row)
            expected = true_cost(ward, weights, changed)
            assert (np.inf if found is None else bound) == expected, seed
            verdicts.append(found is None)
    assert min(verdicts.count(True), verdicts.count(False)) > 80
