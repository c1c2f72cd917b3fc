"""Moves that exchange some days between two posts of one family, so that cover stays as it is."""

import math

from solver.search.kernels.cells import cells_changed
from solver.search.kernels.chance import below
from solver.search.kernels.compiled import helper, inlined
from solver.search.kernels.energy import band_charge, miss_charge, team_relief, wish_charge
from solver.search.kernels.layout import BARRED, Record, State
from solver.search.kernels.trial import add_change, begin_move

ONE_DAY, TWO_DAYS, ONE_BLOCK, TWO_BLOCKS = range(4)
SWAP_KINDS = 4


@inlined
def random_day(core: Record) -> int:
    return core.first_free_day + below(core, core.calendar.days - core.first_free_day)


@inlined
def random_peer(core: Record, post: Record) -> int:
    return post.first_peer + below(core, post.peers)


@inlined
def _add_block(core: Record, one: Record, other: Record, size: int, first: int, end: int) -> int:
    for day in range(first, min(end, core.calendar.days)):
        core.swap_days[size] = day
        size += one.cells[day] != other.cells[day]
    return size


@helper
def choose_days(core: Record, one: Record, other: Record, kind: int) -> int:
    """Fill `core.swap_days` with days on which the two posts differ, and return how many."""
    first, second = random_day(core), random_day(core)
    length = 1 if kind <= TWO_DAYS else 2 + below(core, 6 if kind == ONE_BLOCK else 2)
    if kind in (ONE_DAY, ONE_BLOCK):
        return _add_block(core, one, other, 0, first, first + length)
    first, second = min(first, second), max(first, second)
    size = _add_block(core, one, other, 0, first, first + length)
    return _add_block(core, one, other, size, max(second, first + length), second + length)


@helper
def estimate_swap(state: State, one: int, other: int, size: int) -> float:
    """The least that exchanging `core.swap_days` can add to the energy, without checking rules."""
    core, costs = state.core, state.wish_costs
    calendar, prices = core.calendar, core.prices
    giver, taker = state.posts[one], state.posts[other]
    wishes = other_wishes = minutes = nights = watches = changes = 0
    for index in range(size):
        day = core.swap_days[index]
        given, taken = giver.cells[day], taker.cells[day]
        wishes += costs[one, day, taken] - costs[one, day, given]
        other_wishes += costs[other, day, given] - costs[other, day, taken]
        minutes += calendar.paid[day, taken] - calendar.paid[day, given]
        nights += (calendar.kind[taken] == 0) - (calendar.kind[given] == 0)
        watches += (calendar.kind[taken] == 1) - (calendar.kind[given] == 1)
        if core.counts_changes:
            changes += added_changes(calendar, giver, taker, day)
    if wishes + other_wishes > BARRED // 2:
        return math.inf
    first, second = state.nurses[giver.nurse], state.nurses[taker.nurse]
    rise = changes * prices.changes - first.relief - second.relief - team_relief(core)
    rise += _wish_rise(prices, first, wishes) + _wish_rise(prices, second, other_wishes)
    rise += _miss_rise(prices, giver, minutes) + _miss_rise(prices, taker, -minutes)
    if nights:
        rise += _band_rise(prices, first, 0, nights) + _band_rise(prices, second, 0, -nights)
    if watches:
        rise += _band_rise(prices, first, 1, watches) + _band_rise(prices, second, 1, -watches)
    return rise


@inlined
def added_changes(calendar: Record, one: Record, other: Record, day: int) -> int:
    """What exchanging one day adds to the cells that differ from the original."""
    given, taken = one.cells[day], other.cells[day]
    return (
        cells_changed(calendar, one.original[day], taken)
        - cells_changed(calendar, one.original[day], given)
        + cells_changed(calendar, other.original[day], given)
        - cells_changed(calendar, other.original[day], taken)
    )


@inlined
def _wish_rise(prices: Record, nurse: Record, added: int) -> float:
    return wish_charge(prices, nurse.wishes + added) - wish_charge(prices, nurse.wishes)


@inlined
def _miss_rise(prices: Record, post: Record, minutes: int) -> float:
    balance = post.minutes - post.required
    return miss_charge(prices, balance + minutes) - miss_charge(prices, balance)


@inlined
def _band_rise(prices: Record, nurse: Record, kind: int, added: int) -> float:
    return band_charge(prices, nurse, kind, added) - band_charge(prices, nurse, kind, 0)


@helper
def write_swap(state: State, one: int, other: int, size: int) -> None:
    core = state.core
    begin_move(core.move, True)
    for post, source in ((one, other), (other, one)):
        for index in range(size):
            day = core.swap_days[index]
            add_change(core.move, post, day, state.posts[source].cells[day])
