"""Which wards and weighted sums column generation takes on."""

from collections.abc import Mapping, Sequence
from math import comb

from solver.columns.encoding import totals
from solver.columns.encoding.effects import read_clocks, rest_after
from solver.columns.encoding.graph import automaton_name
from solver.ward import Nurse, Ward

# Estimates, in steps of the table's inner loop and in edges of the graphs. Beyond them a dive
# takes so long that annealing is the better use of the time.
_MOST_STEPS_A_NURSE = 5_000_000
_MOST_STEPS = 100_000_000
_MOST_EDGES_A_NURSE = 400_000
_MOST_EDGES = 4_000_000
# A vector holds 16 cells, and about a third of the cells can be reached.
_CELLS_A_STEP = 48


def applies(ward: Ward, weights: Mapping[str, float]) -> bool:
    """Whether `search` can minimise this weighted sum for this ward."""
    return (
        _splits_by_nurse(ward, weights)
        and all(_has_plain_rows(ward, nurse) for nurse in ward.nurses)
        and _is_small_enough(ward, weights)
    )


def _splits_by_nurse(ward: Ward, weights: Mapping[str, float]) -> bool:
    separable = {"wishes", "cover", "close_nights"}
    if ward.workload == "total":
        separable.add("workload")
    return (
        bool(ward.nurses and ward.shifts)
        and not ward.pairs
        and not any(ward.skill_cover.values())
        and all(weight == 0 or (weight > 0 and key in separable) for key, weight in weights.items())
    )


def _has_plain_rows(ward: Ward, nurse: Nurse) -> bool:
    rules = nurse.rules
    return (
        len(nurse.positions) == 1
        and not nurse.following
        and len({duty.date for duty in nurse.history}) == len(nurse.history)
        and not (rules.rolling_week and rules.max_week_minutes is not None)
        and not rules.weekly_rest_minutes
        and not (rules.max_weekends == 0 and totals.inherits_weekend(ward, nurse))
        and totals.tally_shifts(ward, nurse).overflow.bit_length() <= totals.TALLY_BITS
    )


def _is_small_enough(ward: Ward, weights: Mapping[str, float]) -> bool:
    clocks = read_clocks(ward)
    lengths = totals.shift_lengths(ward, clocks)
    nights = any(clock.night for clock in clocks[ward.start])
    steps, graphs = 0.0, {}
    for nurse in ward.nurses:
        states = _estimate_states(ward, nurse, lengths, nights, weights)
        edges = ward.days * states * len(lengths)
        units = totals.count_hours(ward, lengths, nurse, weights).most_units + 1
        weekends = len(totals.weekend_costs(ward, nurse, weights)) or 1
        own_steps = edges * (2 + units * weekends / _CELLS_A_STEP)
        steps += own_steps
        excused = nurse.rules.whole_weekends and nurse.leave
        graphs[automaton_name(nurse.rules), nurse.history, excused] = edges
        if edges > _MOST_EDGES_A_NURSE or own_steps > _MOST_STEPS_A_NURSE or steps > _MOST_STEPS:
            return False
    return sum(graphs.values()) <= _MOST_EDGES


def _estimate_states(
    ward: Ward,
    nurse: Nurse,
    lengths: Sequence[set[int]],
    nights: bool,
    weights: Mapping[str, float],
) -> int:
    """States on one date, as if the things that a state remembers were independent."""
    rules, shifts = nurse.rules, len(ward.shifts)
    run = max(rules.max_consecutive_days or 1, rules.min_consecutive_days or 1)
    rest_days = rest_after(rules, night=nights) // 1440
    states = (run + rest_days) * shifts + (rules.min_consecutive_days_off or 1)
    if nights:
        states *= 1 + (rules.max_consecutive_nights or 0) // 2
        if rules.max_nights_in_7_days is not None:
            states *= sum(comb(6, count) for count in range(min(rules.max_nights_in_7_days, 6) + 1))
        elif rules.close_nights and weights.get("close_nights"):
            states *= 3
    if rules.max_week_minutes is not None:
        states *= _count_sums(set().union(*lengths), rules.max_week_minutes)
    return states


def _count_sums(lengths: set[int], limit: int) -> int:
    """How many totals of minutes there can be by the middle of a week."""
    sums = 1
    for _ in range(3):
        for shifted in [sums << minutes for minutes in lengths]:
            sums |= shifted
    return (sums & ((2 << min(limit, sums.bit_length())) - 1)).bit_count()
