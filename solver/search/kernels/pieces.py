"""Many exchanges between one pair of posts for little more than the price of one.

Near a good roster almost every swap is refused because it unbalances hours. So the days on which
two posts differ are priced once, and then up to four pieces are combined whose hours cancel out.
"""

import numpy as np

from solver.search.kernels.archive import offer
from solver.search.kernels.bits import first_shift, shift_bit
from solver.search.kernels.cells import fits_counters
from solver.search.kernels.chance import below, tolerance
from solver.search.kernels.compiled import helper, inlined
from solver.search.kernels.layout import (
    BARRED,
    MAX_PIECES,
    OFF,
    PLAIN_NIGHT,
    WATCH,
    Archive,
    Record,
    State,
)
from solver.search.kernels.swaps import added_changes, estimate_swap, random_day, write_swap
from solver.search.kernels.trial import try_move

_WINDOW_DAYS = 35
_ZERO = np.float32(0)
_TRIES = 2
_vectorised = helper(forceinline=True, fastmath=True)


@inlined
def _is_tied(state: State, one: Record, other: Record, earlier: int, day: int) -> bool:
    """Whether exchanging one of the two days alone would leave too short a rest."""
    calendar = state.core.calendar
    if not 0 < day - earlier <= calendar.reach:
        return False
    profile, lag = state.nurses[one.nurse].profile, calendar.reach + earlier - day
    clashes = 0
    for kept, taken in ((one, other), (other, one)):
        if kept.cells[earlier] != OFF:
            clashing = state.clashes[profile, day, calendar.shift[taken.cells[day]], lag]
            clashes |= clashing & shift_bit(calendar.shift[kept.cells[earlier]])
    return clashes != 0


@inlined
def _list_differences(core: Record, one: Record, other: Record) -> int:
    day, size = random_day(core), 0
    for _ in range(min(core.calendar.days - core.first_free_day, _WINDOW_DAYS)):
        core.pieces.days[size] = day
        size += one.cells[day] != other.cells[day]
        day = day + 1 if day + 1 < core.calendar.days else core.first_free_day
    return size


@inlined
def _wish_price(state: State, post: Record) -> float:
    prices = state.core.prices
    return prices.wishes + 2 * prices.squared_wishes * state.nurses[post.nurse].wishes


@helper
def _cut_pieces(state: State, one: int, other: int) -> None:
    core, costs = state.core, state.wish_costs
    calendar, pieces = core.calendar, core.pieces
    giver, taker = state.posts[one], state.posts[other]
    differences = _list_differences(core, giver, taker)
    price, other_price = _wish_price(state, giver), _wish_price(state, taker)
    size = kept = index = 0
    while index < differences and size < MAX_PIECES:
        pieces.first[size] = kept
        wishes = other_wishes = minutes = nights = watches = changes = 0
        tied = True
        while tied:
            day = pieces.days[index]
            pieces.days[kept] = day
            index, kept = index + 1, kept + 1
            given, taken = giver.cells[day], taker.cells[day]
            wishes += costs[one, day, taken] - costs[one, day, given]
            other_wishes += costs[other, day, given] - costs[other, day, taken]
            minutes += calendar.paid[day, taken] - calendar.paid[day, given]
            nights += (calendar.kind[taken] == PLAIN_NIGHT) - (calendar.kind[given] == PLAIN_NIGHT)
            watches += (calendar.kind[taken] == WATCH) - (calendar.kind[given] == WATCH)
            if core.counts_changes:
                changes += added_changes(calendar, giver, taker, day)
            tied = index < differences and _is_tied(state, giver, taker, day, pieces.days[index])
        pieces.minutes[size], pieces.nights[size], pieces.watches[size] = minutes, nights, watches
        pieces.cost[size] = wishes * price + other_wishes * other_price
        pieces.cost[size] += changes * core.prices.changes
        if wishes + other_wishes < BARRED // 2:
            size += 1
        else:
            kept = pieces.first[size]
    pieces.first[size] = kept
    pieces.size = size


@_vectorised
def _miss_charge(prices: Record, balance: float) -> float:
    miss = abs(balance)
    over_cap = max(miss - np.float32(prices.miss_cap), _ZERO)
    rate = np.float32(prices.miss) + miss * np.float32(prices.squared_miss)
    return miss * rate + over_cap * np.float32(prices.miss_over_cap)  # type: ignore[return-value]


@_vectorised
def _band_charge(prices: Record, nurse: Record, kind: int, added: float) -> float:
    above = np.float32(nurse.excess[kind] - prices.band_high[kind]) + added
    under = np.float32(prices.band_low[kind] - nurse.excess[kind]) - added
    price = np.float32(prices.outside_band[kind] * nurse.eligible[kind])
    off = np.float32(nurse.excess[kind] - prices.fair_share[kind]) + added
    uneven = np.float32(prices.uneven[kind] * nurse.eligible[kind])
    return max(above, under, _ZERO) * price + off * off * uneven  # type: ignore[return-value]


@_vectorised
def _charge(state: State, one: Record, other: Record, gain: tuple[float, float, float]) -> float:
    """The pair's charge for hours and bands, were the first to gain that from the other."""
    prices = state.core.prices
    minutes, nights, watches = gain
    first, second = state.nurses[one.nurse], state.nurses[other.nurse]
    return (
        _miss_charge(prices, np.float32(one.minutes - one.required) + minutes)
        + _miss_charge(prices, np.float32(other.minutes - other.required) - minutes)
        + _band_charge(prices, first, PLAIN_NIGHT, nights)
        + _band_charge(prices, second, PLAIN_NIGHT, -nights)
        + _band_charge(prices, first, WATCH, watches)
        + _band_charge(prices, second, WATCH, -watches)
    )


@helper(fastmath=True)
def _completions(state: State, one: Record, other: Record, chosen: int, allowance: float) -> int:
    """The set of pieces that might pass together with those chosen."""
    pieces = state.core.pieces
    minutes = nights = watches = _ZERO
    limit = np.float32(allowance) + _charge(state, one, other, (_ZERO, _ZERO, _ZERO))
    for index in range(chosen):
        piece = pieces.chosen[index]
        minutes += pieces.minutes[piece]
        nights += pieces.nights[piece]
        watches += pieces.watches[piece]
        limit -= pieces.cost[piece]
    passing = np.int32(0)
    for piece in range(MAX_PIECES):
        gain = (
            minutes + pieces.minutes[piece],
            nights + pieces.nights[piece],
            watches + pieces.watches[piece],
        )
        passes = _charge(state, one, other, gain) + pieces.cost[piece] <= limit
        passing = np.int32(passing | (np.int32(passes) << piece))
    return passing & ((1 << pieces.size) - 1)


@inlined
def _list_days(core: Record, chosen: int) -> int:
    pieces, size = core.pieces, 0
    for index in range(chosen):
        piece = pieces.chosen[index]
        for place in range(pieces.first[piece], pieces.first[piece + 1]):
            core.swap_days[size] = pieces.days[place]
            size += 1
    return size


@helper
def _try_pieces(state: State, one: int, other: int, chosen: int, allowance: float) -> bool:
    pieces = state.core.pieces
    size = _list_days(state.core, chosen)
    giver, taker = state.posts[one], state.posts[other]
    if not (fits_counters(state, giver, taker, size) and fits_counters(state, taker, giver, size)):
        return False
    write_swap(state, one, other, size)
    if not try_move(state, allowance, allowance - estimate_swap(state, one, other, size)):
        return False
    for index in range(chosen):
        piece = pieces.chosen[index]
        pieces.minutes[piece], pieces.cost[piece] = -pieces.minutes[piece], -pieces.cost[piece]
        pieces.nights[piece], pieces.watches[piece] = -pieces.nights[piece], -pieces.watches[piece]
    return True


@inlined
def _relief(state: State, one: int, other: int) -> float:
    nurses, posts = state.nurses, state.posts
    return nurses[posts[one].nurse].relief + nurses[posts[other].nurse].relief


@helper
def exchange_pieces(
    state: State, archive: Archive, one: int, other: int, temperature: float
) -> int:
    """Anneal the exchanges between two posts for a moment. Returns the moves tried."""
    core = state.core
    pieces = core.pieces
    _cut_pieces(state, one, other)
    if pieces.size == 0:
        return 1
    rounds = pieces.rounds * pieces.size + 1
    for attempt in range(rounds):
        chosen = taken = 0
        for _ in range(1 + below(core, pieces.most_chosen) if attempt else 0):
            piece = below(core, pieces.size)
            pieces.chosen[chosen] = piece
            chosen += 1 - (taken >> piece & 1)
            taken |= 1 << piece
        allowance = temperature * tolerance(core)
        limit = allowance + _relief(state, one, other)
        passing = _completions(state, state.posts[one], state.posts[other], chosen, limit) & ~taken
        for _ in range(_TRIES):
            if not passing:
                break
            start = below(core, pieces.size)
            piece = first_shift(passing >> start << start or passing) - 1
            passing ^= 1 << piece
            pieces.chosen[chosen] = piece
            if _try_pieces(state, one, other, chosen + 1, allowance):
                offer(state, archive)
                break
    return rounds + 4
