"""Whether a ward's graphs and tables would be small enough, judged without building them."""

from collections.abc import Iterator, Mapping
from math import prod

from solver.clock import MINUTES_A_DAY
from solver.columns.encoding.automaton import Machine
from solver.columns.encoding.counts import track_count
from solver.columns.encoding.nurses import Encoded, Encoder
from solver.columns.encoding.part import Part, Track
from solver.columns.encoding.runs import track_run
from solver.columns.encoding.totals import TALLY_BITS
from solver.rules import Condition, Pattern, Rest
from solver.ward import Ward

# Estimates, in steps of the table's inner loop and in edges of the graphs. Beyond them a dive
# takes so long that annealing is the better use of the time.
_MOST_STEPS_A_NURSE = 5_000_000
_MOST_STEPS = 100_000_000
_MOST_EDGES_A_NURSE = 400_000
_MOST_EDGES = 4_000_000
_MOST_STATES_A_PART = 2_000
# A vector holds 16 cells, and about a third of the cells can be reached.
_CELLS_A_STEP = 48
# The parts all follow the same row, so many combinations of their states never occur.
_OVERLAP = 3


def is_small_enough(ward: Ward, weights: Mapping[str, float]) -> bool:
    encoder = Encoder(ward, weights)
    machines: dict[Part, Machine] = {}
    graphs: dict[tuple[Track, ...], float] = {}
    steps = 0.0
    for nurse in map(encoder.encode, ward.nurses):
        totals, tracks = nurse.totals, encoder.tracks(nurse)
        if (edges := graphs.get(tracks)) is None:
            edges = graphs[tracks] = _estimate_edges(encoder, nurse, machines)
        cells = (totals.most_units + 1) * (len(totals.weekend_costs()) or 1)
        own_steps = edges * (2 + cells / _CELLS_A_STEP)
        steps += own_steps
        if (
            edges > _MOST_EDGES_A_NURSE
            or own_steps > _MOST_STEPS_A_NURSE
            or steps > _MOST_STEPS
            or totals.tally().overflow.bit_length() > TALLY_BITS
        ):
            return False
    return sum(graphs.values()) <= _MOST_EDGES


def _estimate_edges(encoder: Encoder, nurse: Encoded, machines: dict[Part, Machine]) -> float:
    choices, days = nurse.reader.choices, len(nurse.reader.period)
    usual = _usual_states(nurse) * choices
    counted = [
        machines.setdefault(track.part, Machine(track.part, choices)).count_states(track)
        for track in _unusual_tracks(encoder, nurse)
    ]
    edges = 0.0
    for _, *states in zip(range(days), *counted, strict=True):
        edges += usual * max(1, prod(states) / _OVERLAP)
        if edges > _MOST_EDGES_A_NURSE or max(states, default=0) > _MOST_STATES_A_PART:
            return float("inf")
    return edges


def _usual_states(nurse: Encoded) -> int:
    """For runs of dates and for what the last shift decides, which depend much on each other."""
    duty = frozenset(nurse.reader.codes)
    lengths: dict[Condition, int] = {}
    for rule, price in nurse.runs:
        if not rule.weekend:
            is_endless = price.square and rule.most is not None
            length = max(rule.least, (rule.most or 0) + is_endless * len(nurse.reader.period) // 2)
            lengths[rule.of] = max(length, lengths.get(rule.of, 1))
    working = lengths.pop(Condition(duty), 1)
    resting = sum(lengths.pop(of) for of in list(lengths) if not of.codes) or 1
    rests = (rule.minutes for rule, _ in nurse.sequences if isinstance(rule, Rest))
    states = (working + max(rests) // MINUTES_A_DAY) * len(duty) + resting
    return states * prod(1 + length // 2 for length in lengths.values())


def _unusual_tracks(encoder: Encoder, nurse: Encoded) -> Iterator[Track]:
    """Those whose states no formula foretells."""
    reader = nurse.reader
    long = [both for both in nurse.sequences if not _last_shift_decides(both[0], reader.choices)]
    if long:
        yield encoder.sequence_tracks.track(reader, long)
    yield from (track_run(reader, rule, price) for rule, price in nurse.runs if rule.weekend)
    yield from (track_count(reader, rule, price) for rule, price in nurse.counts)


def _last_shift_decides(rule: Pattern | Rest, choices: int) -> bool:
    if isinstance(rule, Rest):
        return rule.hard and len(rule.before) == choices - 1
    return all(len(steps) <= 2 for steps in rule.sequences)
