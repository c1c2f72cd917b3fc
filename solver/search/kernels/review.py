"""The rules that are judged on a nurse's whole row. A review sets `nurse.reviewed`."""

import math

from solver.search.kernels.bits import complement, count, first_shift, no_dates, read_dates
from solver.search.kernels.checks import count_cost, pattern_cost, run_cost
from solver.search.kernels.compiled import helper, inlined
from solver.search.kernels.energy import review_charge
from solver.search.kernels.layout import (
    ACCOUNTS,
    PATTERN,
    REST,
    RUN,
    WEEKEND,
    Array,
    Record,
    State,
)
from solver.search.kernels.rests import rest_cost, weekly_rest_cost


@inlined
def _match_conditions(state: State, nurse: Record, dates_of: Array) -> None:
    """A nurse's first condition is any shift, which the others need."""
    matches = state.matches
    for index in range(nurse.end_condition - nurse.first_condition):
        condition = state.conditions[nurse.first_condition + index]
        low, high = condition.idle[0] & ~matches[0, 0], condition.idle[1] & ~matches[0, 1]
        shifts = condition.shifts
        if condition.facts:
            facts = state.facts[condition.facts]
            low, high = facts.committed[0], facts.committed[1]
            while shifts:
                shift = first_shift(shifts)
                low |= dates_of[shift, 0] & ~facts.replaced_dates[shift, 0]
                high |= dates_of[shift, 1] & ~facts.replaced_dates[shift, 1]
                shifts &= shifts - 1
        while shifts:
            low |= dates_of[first_shift(shifts), 0]
            high |= dates_of[first_shift(shifts), 1]
            shifts &= shifts - 1
        matches[index, 0], matches[index, 1] = low, high


@helper
def review_dates(state: State, nurse: Record, dates_of: Array, most: float) -> float:
    """The charge for all but rests, were these the nurse's dates. It stops once above `most`."""
    core = state.core
    _match_conditions(state, nurse, dates_of)
    for account in range(ACCOUNTS):
        nurse.reviewed[account] = 0
    worked = read_dates(state.matches[nurse.work_condition]) & read_dates(core.calendar.period)
    later = (worked >> core.calendar.weekend[0]) | (worked >> core.calendar.weekend[1])
    weekends = count((worked | later) & read_dates(nurse.weekends))
    nurse.excess[WEEKEND] = weekends + nurse.carried_weekends
    for index in range(nurse.first_check, nurse.first_rest):
        check = state.checks[index]
        if check.form == PATTERN:
            cost = pattern_cost(state, check)
        elif check.form == RUN:
            cost = run_cost(state, check)
        else:
            cost = count_cost(state, check)
        if cost:
            nurse.reviewed[check.penalty.account] += cost
            if review_charge(core.prices, nurse) > most:
                break
    return review_charge(core.prices, nurse)


@helper
def review_rests(state: State, nurse: Record) -> None:
    """Add the rests to the review of the nurse's dates."""
    calendar, on_duty = state.core.calendar, no_dates()
    for shift in range(1, calendar.shifts + 1):
        on_duty = on_duty | read_dates(nurse.dates_of[shift])
    for index in range(nurse.first_rest, nurse.end_check):
        check = state.checks[index]
        if check.form == REST:
            cost = rest_cost(calendar, nurse, check)
        else:
            cost = weekly_rest_cost(state, nurse, check, complement(on_duty))
        nurse.reviewed[check.penalty.account] += cost


@inlined
def review(state: State, nurse: Record) -> None:
    if nurse.is_reviewed:
        review_dates(state, nurse, nurse.dates_of, math.inf)
        review_rests(state, nurse)
