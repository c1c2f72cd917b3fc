"""The energy that guides the search, and the true objectives."""

import math

from solver.search.kernels.compiled import helper, inlined
from solver.search.kernels.layout import (
    CHANGES,
    CLOSE_NIGHTS,
    COVER,
    NIGHT_SPREAD,
    NO_LIMIT,
    RMS,
    TOTAL,
    WATCH_SPREAD,
    WISHES,
    WORKLOAD,
    Array,
    Record,
    State,
)


@inlined
def miss_charge(prices: Record, balance: int) -> float:
    miss = abs(balance)
    over_cap = max(miss - prices.miss_cap, 0)
    return miss * (prices.miss + miss * prices.squared_miss) + over_cap * prices.miss_over_cap


@inlined
def band_charge(prices: Record, nurse: Record, kind: int, added: int) -> float:
    excess = nurse.excess[kind] + added
    outside = max(excess - prices.band_high[kind], prices.band_low[kind] - excess, 0)
    off = excess - prices.fair_share[kind]
    charge = outside * prices.outside_band[kind] + off * off * prices.uneven[kind]
    return charge * nurse.eligible[kind]


@inlined
def team_charge(core: Record) -> float:
    prices, totals = core.prices, core.totals
    breaches = (totals.team_breach + totals.pair_breach) * prices.breach * prices.team_pressure
    return breaches + totals.unfilled * prices.unfilled + totals.cover * prices.cover


@helper
def nurse_charge(state: State, nurse: Record) -> float:
    prices, posts = state.core.prices, state.posts
    charge = (
        (nurse.breach + nurse.run_breach) * prices.breach * nurse.pressure
        + (nurse.wishes + nurse.run_wishes) * prices.wishes
        + nurse.close_nights * prices.close_nights
        + nurse.changes * prices.changes
        + band_charge(prices, nurse, 0, 0)
        + band_charge(prices, nurse, 1, 0)
    )
    index = nurse.first_post
    while True:
        post = posts[index]
        charge += miss_charge(prices, post.minutes - post.required)
        index = post.next_post
        if index == nurse.first_post:
            return charge


@inlined
def _tally_miss(totals: Record, post: Record) -> None:
    miss, old = abs(post.minutes - post.required), post.tallied_miss
    post.tallied_miss = miss
    totals.miss += miss - old
    totals.squared_miss += miss * miss - old * old
    totals.worst_is_stale |= miss < old == totals.worst_miss
    totals.worst_miss = max(totals.worst_miss, miss)


@helper
def settle(state: State, nurse: Record) -> None:
    """Make the nurse's values on trial the accepted ones, and bring the totals up to date."""
    prices, totals, posts = state.core.prices, state.core.totals, state.posts
    nurse.charge = nurse.trial_charge
    breach, wishes = nurse.breach + nurse.run_breach, nurse.wishes + nurse.run_wishes
    totals.breach += breach - nurse.tallied_breach
    totals.wishes += wishes - nurse.tallied_wishes
    totals.close_nights += nurse.close_nights - nurse.tallied_close_nights
    totals.changes += nurse.changes - nurse.tallied_changes
    nurse.tallied_breach, nurse.tallied_wishes = breach, wishes
    nurse.tallied_close_nights, nurse.tallied_changes = nurse.close_nights, nurse.changes
    nurse.relief = (
        breach * prices.breach * nurse.pressure
        + nurse.close_nights * prices.close_nights
        + (nurse.run_wishes + 2 * nurse.succession_weight) * prices.wishes
    )
    for kind in range(2):
        totals.spread_is_stale |= nurse.excess[kind] != nurse.tallied_excess[kind]
        nurse.tallied_excess[kind] = nurse.excess[kind]
    index = nurse.first_post
    while True:
        _tally_miss(totals, posts[index])
        index = posts[index].next_post
        if index == nurse.first_post:
            return


@inlined
def _spread(nurses: Array, kind: int) -> int:
    low, high = NO_LIMIT, -NO_LIMIT
    for index in range(len(nurses)):
        if nurses[index].eligible[kind]:
            low = min(low, nurses[index].excess[kind])
            high = max(high, nurses[index].excess[kind])
    return max(high - low, 0)


@inlined
def _workload(core: Record, posts: Array) -> int:
    totals = core.totals
    if core.workload == TOTAL:
        return totals.miss
    if core.workload == RMS:
        root = int(math.sqrt(totals.squared_miss / len(posts)))
        return root + (root * root * len(posts) < totals.squared_miss)
    if totals.worst_is_stale:
        totals.worst_is_stale = False
        totals.worst_miss = 0
        for index in range(len(posts)):
            totals.worst_miss = max(totals.worst_miss, posts[index].tallied_miss)
    return totals.worst_miss


@helper
def measure(state: State) -> None:
    """Set `core.objectives` to those of the roster as it stands."""
    core = state.core
    totals, objectives = core.totals, core.objectives
    if totals.spread_is_stale:
        totals.spread_is_stale = False
        for kind in range(2):
            totals.spread[kind] = _spread(state.nurses, kind)
    objectives[WORKLOAD] = _workload(core, state.posts)
    objectives[CLOSE_NIGHTS] = totals.close_nights
    objectives[NIGHT_SPREAD] = totals.spread[0]
    objectives[WATCH_SPREAD] = totals.spread[1]
    objectives[WISHES] = totals.wishes
    objectives[COVER] = totals.cover if core.flexible_cover else 0
    objectives[CHANGES] = totals.changes if core.replanning else 0


@inlined
def all_breaches(totals: Record) -> int:
    return totals.breach + totals.team_breach + totals.pair_breach + totals.fixed_breach
