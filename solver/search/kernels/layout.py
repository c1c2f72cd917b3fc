"""The records that kernels work on.

A *post* is one position of a nurse, and so one row of the roster. A *slot* is the cover of one
role, day and shift. Shifts are numbered from 1 in the order of their starts, and 0 is a day off.
A *day* counts from the period's start; a *date* counts from the start of the history before it.
"""

from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np

from solver.search.kernels.bundle import Bundle
from solver.ward import HISTORY_DAYS, MAX_DAYS

# numba's records and arrays have no types that mypy could use.
Record = Any
Array = Any

OFF = 0
SHIFT_CODES = 33
DATES = 128
FIRST_DATE = HISTORY_DAYS
MAX_WEEKS = 16
MAX_CHANGES = 2 * MAX_DAYS
MAX_PIECES = 16
MAX_SEQUENCE = 5
JOURNAL_SIZE = 1024

# The price of a cell that may not hold that shift. A row of them still adds up within int64.
BARRED = 1 << 50
NO_LIMIT = 1 << 30
# Breaches are measured in minutes, so that hours over a limit and counted faults add up.
BREACH = 480

# Columns of an objective vector.
WORKLOAD, CLOSE_NIGHTS, NIGHT_SPREAD, WATCH_SPREAD, WISHES, COVER, CHANGES = range(7)
OBJECTIVE_COUNT = 7
TOTAL, WORST, RMS = range(3)
# A shift's kind. The first two index whatever is kept for each of the two spreads.
PLAIN_NIGHT, WATCH, UNCOUNTED = range(3)
HARD = -1


def _record(**fields: Any) -> np.dtype:
    return np.dtype(list(fields.items()), align=True)


# A rule that is either HARD or has a weight among the wishes.
RULE = _record(limit="i8", weight="i8")

NURSE = _record(
    # What the roster costs this nurse now, kept up to date cell by cell.
    breach="i8",
    wishes="i8",
    close_nights="i8",
    changes="i8",
    excess="3i8",  # shifts of each kind, less those requested
    # What the rules on runs and weeks add, as of their last review.
    run_breach="i8",
    run_wishes="i8",
    # This nurse's share of the ward's totals, and of the energy.
    tallied_breach="i8",
    tallied_wishes="i8",
    tallied_close_nights="i8",
    tallied_changes="i8",
    tallied_excess="2i8",
    charge="f8",
    trial_charge="f8",
    relief="f8",  # the part of the charge that a move might remove beyond its cells' prices
    pressure="f8",  # multiplies the price of breaches, and rises while they last
    first_post="i4",
    profile="i4",  # which clash table applies
    first_pair="i4",
    end_pair="i4",
    eligible="2i1",
    counts_close_nights="?",
    rolling_week="?",
    has_run_rules="?",
    has_history="?",
    has_following="?",
    shifts_on=f"{DATES}u4",  # a set of shifts for each date
    minutes_room=f"{DATES}i4",  # left in the week that ends on each date
    nights_room=f"{DATES}i2",  # left in the 7 days that end on each date
    nights_on=f"{DATES}i1",  # without those that follow the period
    shift_room=f"{SHIFT_CODES}i4",
    worked_dates="2u8",
    night_dates="2u8",
    max_days=RULE,
    min_days=RULE,
    min_days_off=RULE,
    max_nights=RULE,
    max_weekends=RULE,
    whole_weekends=RULE,
    lone_saturdays="2u8",  # the weekends on which working only that day counts
    lone_sundays="2u8",
    weekly_rest="i8",
    succession_weight="i8",
    unwanted_after=f"{SHIFT_CODES}u4",
    unwanted_before=f"{SHIFT_CODES}u4",
    wish_to_work=f"{MAX_DAYS}i8",
)

POST = _record(
    minutes="i8",
    required="i8",
    min_minutes="i8",
    max_minutes="i8",
    tallied_miss="i8",
    nurse="i4",
    next_post="i4",  # of the same nurse, in a ring
    role="i4",
    first_peer="i4",  # the posts of a role lie side by side
    peers="i4",
    cells=f"{MAX_DAYS}i1",
    original=f"{MAX_DAYS}i1",
)

SLOT = _record(
    staffed="i4",
    minimum="i4",
    target="i4",
    maximum="i4",
    under_weight="i8",
    over_weight="i8",
    first_post="i4",
    posts="i4",
    day="i4",
    shift="i4",
)

# `lacking` is the need less the holders on the shift and its places left open.
SKILL_NEED = _record(skill="i4", lacking="i4")
# One for each of the two nurses. `shifts` are those that the rule covers on each day.
PAIR = _record(other="i4", always="?", shifts=f"{MAX_DAYS}u4")

CALENDAR = _record(
    days="i8",
    shifts="i8",
    reach="i8",  # how many days apart two shifts can clash
    night_shifts="i8",
    weeks="i8",
    saturdays="2u8",
    kind=f"{SHIFT_CODES}i1",
    paid=f"({MAX_DAYS},{SHIFT_CODES})i4",
    week_end=f"{MAX_DAYS}i4",
    abutting=f"({MAX_DAYS},{SHIFT_CODES})u4",
    starts=f"({DATES},{SHIFT_CODES})i4",
    ends=f"({DATES},{SHIFT_CODES})i4",
    first_monday="i8",
    week_starts=f"{MAX_WEEKS + 1}i4",
    first_need=f"({MAX_DAYS},{SHIFT_CODES + 1})i4",
)

# The energy that the search minimises. The spreads and the worst miss are flat almost everywhere,
# so each nurse is charged for their distance from a band, and each post for passing a cap.
PRICES = _record(
    miss="f8",
    squared_miss="f8",
    miss_over_cap="f8",
    miss_cap="i8",
    close_nights="f8",
    wishes="f8",
    cover="f8",
    changes="f8",
    outside_band="2f8",
    band_low="2i8",
    band_high="2i8",
    # For the square of each nurse's distance from the fair share.
    uneven="2f8",
    fair_share="2f8",
    breach="f8",
    unfilled="f8",
    team_pressure="f8",
)

TOTALS = _record(
    breach="i8",
    team_breach="i8",  # of skills and of the most cover
    pair_breach="i8",
    fixed_breach="i8",
    unfilled="i8",
    miss="i8",
    squared_miss="i8",
    close_nights="i8",
    wishes="i8",
    cover="i8",
    changes="i8",
    worst_miss="i8",
    spread="2i8",
    worst_is_stale="?",
    spread_is_stale="?",
)

# Making a change trades `shift` with the cell's, so making it again takes it back.
MOVE = _record(
    size="i8",
    keeps_cover="?",
    rise="f8",  # in energy, once it is made
    post=f"{MAX_CHANGES}i4",
    day=f"{MAX_CHANGES}i4",
    shift=f"{MAX_CHANGES}i4",
)

# The days on which two posts differ, in pieces that can each be exchanged alone. The amounts are
# what the first post would gain. They are floats so that all pieces are weighed at once.
PIECES = _record(
    minutes=f"{MAX_PIECES}f4",
    nights=f"{MAX_PIECES}f4",
    watches=f"{MAX_PIECES}f4",
    cost=f"{MAX_PIECES}f4",
    first=f"{MAX_PIECES + 1}i4",  # in `days`
    days=f"{MAX_DAYS + 1}i4",
    chosen="4i4",
    size="i8",
    rounds="i8",  # of combining, for each piece
    most_chosen="i8",  # at random, before the one that completes them
    week_gain=f"{DATES}i4",
)

# The changes that lead back to an earlier roster.
JOURNAL = _record(
    size="i8",
    rise="f8",
    post=f"{JOURNAL_SIZE}i4",
    day=f"{JOURNAL_SIZE}i4",
    shift=f"{JOURNAL_SIZE}i4",
)

SEQUENCE = _record(penalty="f4", length="i1", shifts=f"{MAX_SEQUENCE}i1")

CORE = _record(
    random="u8",
    workload="i8",
    counts_changes="?",
    replanning="?",  # makes the changes an objective
    flexible_cover="?",
    prices=PRICES,
    totals=TOTALS,
    objectives=f"{OBJECTIVE_COUNT}i8",
    # Where the search for trouble stands.
    troubled_post="i8",
    open_slot="i8",
    first_free_day="i8",
    swap_days=f"{MAX_DAYS}i4",
    previous=f"{OBJECTIVE_COUNT}i8",  # the objectives before the move on trial
    neighbourhood="i8",
    moves_since_press="i8",
    move=MOVE,
    pieces=PIECES,
    journal=JOURNAL,
    calendar=CALENDAR,
)


@dataclass
class State(Bundle):
    """A ward and one roster of it. The last four arrays never change."""

    core: Annotated[Record, CORE, 0]
    nurses: Annotated[Array, NURSE, 1]
    posts: Annotated[Array, POST, 1]
    slots: Annotated[Array, SLOT, 1]  # see `slot_index`
    needs: Annotated[Array, SKILL_NEED, 1]
    pairs: Annotated[Array, PAIR, 1]
    skills: Annotated[Array, np.bool_, 2]  # [nurse, skill]
    wish_costs: Annotated[Array, np.int64, 3]  # [post, day, shift]
    # [profile, day, shift, reach + lag]: the shifts that clash at that distance
    clashes: Annotated[Array, np.uint32, 4]


SHELF = _record(size="i8", breach="i8", unfilled="i8", last_blocker="i8")


@dataclass
class Archive(Bundle):
    """Undominated rosters, all with the least breach and then the fewest unfilled shifts seen."""

    shelf: Annotated[Record, SHELF, 0]
    points: Annotated[Array, np.int64, 2]  # [entry, objective]
    # [entry]: where its roster lies. The entries past the size hold the free places.
    places: Annotated[Array, np.int64, 1]
    # [place]: false for a point that others found, whose roster is not here.
    is_new: Annotated[Array, np.bool_, 1]
    rosters: Annotated[Array, np.int8, 3]  # [place, post, day]
