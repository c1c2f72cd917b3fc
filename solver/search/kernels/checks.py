"""Runs, patterns, and counts of days or weekends, each judged on sets of a nurse's dates.

`state.matches` must hold the dates that match each of the nurse's conditions.
"""

from solver.search.kernels.bits import (
    Dates,
    between,
    complement,
    count,
    is_empty,
    no_dates,
    read_dates,
)
from solver.search.kernels.compiled import inlined
from solver.search.kernels.layout import DAYS, FREE_WEEKENDS, Record, State
from solver.search.kernels.penalty import cost_of


@inlined
def _any_step(state: State, check: Record, among: Dates) -> Dates:
    """The dates for which some step matches, on a date of `among`."""
    found = no_dates()
    for index in range(check.first_step, check.end_step):
        step = state.steps[index]
        dates = read_dates(state.matches[step.condition]) & among
        found = found | (dates >> step.offset if step.offset >= 0 else dates << -step.offset)
    return found & read_dates(check.dates)


@inlined
def _matching(state: State, check: Record) -> tuple[Dates, Dates]:
    """The dates or weekends that are what the rule looks for, and those that surely are not."""
    found = _any_step(state, check, complement(no_dates()))
    others = read_dates(check.known) & complement(found)
    return (others, found) if check.unit == FREE_WEEKENDS else (found, others)


@inlined
def _long_runs(check: Record, dates: Dates, stride: int) -> int:
    """Counts the stretches of one more than the limit that meet the period."""
    starts = dates & between(max(check.first_own - check.most * stride, 0), check.last_own + 1)
    for length in range(1, check.most + 1):
        if is_empty(starts):
            return 0
        starts = starts & (dates >> length * stride)
    amount = count(starts)
    # A run of n starts has n - k that are followed by k more, and n + 2 × their sum is n².
    while check.penalty.square and not is_empty(starts):
        starts = starts & (starts >> stride)
        amount += 2 * count(starts)
    return amount * check.penalty.weight


@inlined
def _short_runs(check: Record, dates: Dates, others: Dates, stride: int) -> int:
    """Counts the runs in or beside the period whose two ends are known."""
    starts, cost = dates & (others << stride), 0
    for length in range(1, check.least):
        ending = starts & (others >> length * stride)
        if not is_empty(ending):
            near = between(max(check.first_own - length * stride, 0), check.last_own + stride + 1)
            cost += count(ending & near) * cost_of(check.penalty, check.least - length)
        starts = starts & (dates >> length * stride)
    return cost


@inlined
def run_cost(state: State, check: Record) -> int:
    dates, others = _matching(state, check)
    stride = 1 if check.unit == DAYS else 7
    cost = _long_runs(check, dates, stride) if check.most >= 0 else 0
    return cost + _short_runs(check, dates, others, stride)


@inlined
def pattern_cost(state: State, check: Record) -> int:
    starts = read_dates(check.dates)
    for index in range(check.first_step, check.end_step):
        step = state.steps[index]
        starts = starts & (read_dates(state.matches[step.condition]) >> step.offset)
    return count(starts) * check.penalty.weight


@inlined
def count_cost(state: State, check: Record) -> int:
    dates, cost = _matching(state, check)[0], 0
    for index in range(check.first_stretch, check.end_stretch):
        stretch = state.stretches[index]
        within = read_dates(stretch.dates)
        inside = count(dates & within)
        if inside < stretch.least:
            cost += cost_of(check.penalty, stretch.least - inside)
        elif inside > stretch.most:
            # A weekend that only history makes a worked one is no part of the period's.
            period = read_dates(state.core.calendar.period)
            own = dates if check.unit == FREE_WEEKENDS else _any_step(state, check, period)
            cost += 0 if is_empty(own & within) else cost_of(check.penalty, inside - stretch.most)
    return cost
