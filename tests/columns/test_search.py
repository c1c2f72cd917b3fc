import threading
from itertools import pairwise, product

import numpy as np
import pytest

from solver import parse_ward, score
from solver.columns import applies, first_roster, search
from solver.columns.encoding.model import build_model, to_roster
from solver.columns.engine import Engine, finish
from tests.columns.wards import (
    PLAIN,
    narrowed_ward_file,
    own_rule_breaches,
    tight_ward,
    tight_ward_file,
    weighted_sum,
)

MOVES = 3_000_000


def run(ward, weights=PLAIN, **options):
    rosters = []
    options = {"moves": MOVES, "threads": 1, "seed": 0, "should_stop": None} | options
    return rosters, search(ward, weights, on_roster=rosters.append, **options)


def small_ward(seed):
    ward_file = tight_ward_file(seed, nurses=2, days=3)
    ward_file["rules"] |= {"max_shifts": {"N": 1}, "min_consecutive_days": None}
    ward_file["cover"][0] |= {"min": seed % 2, "max": 1}
    for nurse in ward_file["nurses"]:
        nurse["positions"][0]["max_minutes"] = 1080
    return parse_ward(ward_file)


def least_cost(ward):
    rows = np.array(list(product(range(4), repeat=ward.days)))
    two_shifts = rows[(rows > 0).sum(axis=1) == 2]
    results = (score(ward, to_roster(ward, np.array(two))) for two in product(two_shifts, repeat=2))
    return min(weighted_sum(result, PLAIN) for result in results if result.legal)


@pytest.mark.parametrize("seed", range(4))
def test_the_search_finds_the_optimum_and_no_bound_lies_above_it(seed):
    ward = small_ward(seed)
    best = least_cost(ward)
    result = score(ward, run(ward)[0][-1])
    assert result.legal
    assert weighted_sum(result, PLAIN) == best

    model, random = build_model(ward, PLAIN), np.random.default_rng(seed)
    for _ in range(20):
        prices = random.uniform(-110, 5, model.demand.target.shape) * [0, 1, 1, 1]
        assert finish(Engine(model, random).lower_bound(prices)) <= best


def test_each_roster_is_legal_and_better_than_the_last():
    ward = tight_ward(1)
    results = [score(ward, roster) for roster in run(ward, moves=2 * MOVES)[0]]
    costs = [weighted_sum(result, PLAIN) for result in results]
    assert all(result.legal for result in results)
    assert all(earlier > later for earlier, later in pairwise(costs))
    assert costs[-1] < weighted_sum(score(ward, first_roster(ward, 0)), PLAIN)


def test_a_proof_of_optimality_ends_the_search():
    _, outcome = run(tight_ward(2, nurses=8, days=14), moves=100 * MOVES)
    assert outcome.optimal
    assert outcome.moves < 10 * MOVES


def test_only_the_proportions_of_the_weights_matter():
    ward = tight_ward(2, nurses=8, days=14)
    assert run(ward, {"wishes": 0.3, "cover": 0.1}) == run(ward, {"wishes": 3, "cover": 1})


def test_exact_cover_is_met():
    ward_file = tight_ward_file(3)
    ward_file["cover"] = [
        {"shift": code, "role": "nurse", "count": count}
        for code, count in (("E", 3), ("L", 2), ("N", 2))
    ]
    ward_file["rules"]["max_weekends"] = 3
    ward = parse_ward(ward_file)
    assert score(ward, run(ward, {"wishes": 1}, moves=3 * MOVES)[0][-1]).legal


def test_cover_that_cannot_be_met_leaves_shifts_open():
    ward_file = tight_ward_file(3, nurses=5, days=14)
    ward_file["cover"] = [{"shift": code, "role": "nurse", "count": 2} for code in "ELN"]
    ward = parse_ward(ward_file)
    rosters, outcome = run(ward)
    assert score(ward, rosters[-1]).only_unfilled
    assert not outcome.optimal


def test_rows_keep_their_rules_in_random_wards():
    weights = {"wishes": 30, "cover": 10, "close_nights": 200, "workload": 1}
    solved = 0
    for seed in range(30):
        ward = parse_ward(narrowed_ward_file(seed))
        rosters = run(ward, weights, moves=300_000)[0] if applies(ward, weights) else []
        assert not any(own_rule_breaches(ward, roster) for roster in rosters), seed
        solved += bool(rosters)
    assert solved > 5


def test_a_nurse_without_a_legal_row_gives_no_roster():
    ward_file = tight_ward_file(0)
    ward_file["nurses"][0]["rules"] = {"max_consecutive_days": 1}
    ward = parse_ward(ward_file)
    assert first_roster(ward, 0) is None
    assert run(ward, moves=None, seconds=600)[0] == []


@pytest.mark.parametrize("threads", [1, 2])
def test_a_budget_of_moves_is_repeatable(threads):
    ward = tight_ward(4)
    first = run(ward, threads=threads)
    assert run(ward, threads=threads) == first
    assert run(ward, threads=threads, seed=1)[0] != first[0]
    assert first[1].moves < 1.1 * MOVES


def test_callbacks_run_in_the_calling_thread_and_can_stop_the_search():
    callers, rosters = set(), []

    def on_roster(roster):
        callers.add(threading.current_thread())
        rosters.append(roster)

    def should_stop():
        callers.add(threading.current_thread())
        return bool(rosters)

    callbacks = {"on_roster": on_roster, "should_stop": should_stop}
    search(tight_ward(5), PLAIN, seconds=600, threads=2, seed=0, **callbacks)
    assert len(rosters) == 1
    assert callers == {threading.current_thread()}


def test_no_time_means_no_work():
    rosters, outcome = run(tight_ward(5), moves=None, seconds=0)
    assert (rosters, outcome.moves) == ([], 0)
