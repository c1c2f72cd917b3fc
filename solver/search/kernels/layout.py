"""The records that kernels work on.

A *post* is one position of a nurse. Its cell on each day holds a *choice*: 0 for a day off, or a
shift in one of the roles of its family. Shifts are numbered from 1 by their latest start times,
and are the choices of a family's first role. A *slot* is the cover of one role, day and shift.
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
CHOICES = 257
CELL = np.int16
DATES = 128
FIRST_DATE = HISTORY_DAYS
MAX_WEEKS = 16
MAX_CHANGES = 2 * MAX_DAYS
MAX_PIECES = 16
MAX_SEQUENCE = 7
JOURNAL_SIZE = 1024

# The price of a cell that may not hold that shift. A row of them still adds up within int64.
BARRED = 1 << 50
NO_LIMIT = 1 << 30
# Breaches are measured in minutes, so that hours over a limit and counted faults add up.
BREACH = 480

# Columns of an objective vector.
WORKLOAD, CLOSE_NIGHTS, NIGHT_SPREAD, WATCH_SPREAD, WEEKEND_SPREAD = range(5)
WISHES, PATTERNS, COVER, CHANGES = range(5, 9)
OBJECTIVE_COUNT = 9
TOTAL, WORST, RMS = range(3)
# What is shared out, in the order of the spreads. A shift's kind is one of these too.
PLAIN_NIGHT, WATCH, WEEKEND, UNCOUNTED = range(4)
SPREADS = 3
# What a broken rule is charged to.
HARD, TO_WISHES, TO_PATTERNS, TO_COVER = range(4)
ACCOUNTS = 4
# The forms of a check, and the units of a run or a count.
RUN, PATTERN, COUNT, REST, WEEKLY_REST = range(5)
DAYS, WORKED_WEEKENDS, FREE_WEEKENDS = range(3)


def record(**fields: Any) -> np.dtype:
    return np.dtype(list(fields.items()), align=True)


# What a rule's breach costs. A hard one weighs BREACH.
PENALTY = record(weight="i8", account="i1", square="?", in_minutes="?")

# A count of shifts or minutes, which is kept up cell by cell.
COUNTER = record(
    penalty=PENALTY,
    first_window="i4",
    window_count="i4",
    shifts=f"{MAX_DAYS}u4",  # those that count on each day
    # For each day, the first and the end of the windows that have it, from `first_window`.
    windows=f"({MAX_DAYS},2)u2",
)
# The limits are less what the dates beside the period add. `gain` is scratch space.
WINDOW = record(inside="i4", least="i4", most="i4", gain="i4")

# What a nurse's commitments mean to one rule. The first of `State.facts` stands for none.
FACTS = record(
    committed="2u8",  # dates that match; for a weekly rest, the dates that commitments touch
    replaced_on=f"{DATES}u4",  # the shifts of each date that are not really worked
    replaced_dates=f"({SHIFT_CODES},2)u8",  # the same by shift
    first_free_time=f"{MAX_WEEKS + 1}i4",  # of each week
)
# A time between commitments that is long enough for a weekly rest.
FREE_TIME = record(start="i4", end="i4")

# A nurse's dates that match: those with one of `shifts`, and those of `idle` with none.
CONDITION = record(shifts="i8", idle="2u8", facts="i4")
# A step of a pattern or a part of a weekend, and its distance from the date that stands for it.
STEP = record(condition="i4", offset="i4")
# A window of a count of days or weekends.
STRETCH = record(dates="2u8", least="i4", most="i4")

# A rule that is judged on a nurse's whole row. Each form uses some of the fields.
CHECK = record(
    penalty=PENALTY,
    form="i1",
    unit="i1",
    dates="2u8",  # where a pattern can start; the dates or weekends that the others look at
    known="2u8",
    first_step="i4",
    end_step="i4",
    first_stretch="i4",
    end_stretch="i4",
    least="i4",  # of a run, or the minutes of a rest
    most="i4",  # of a run; for a weekly rest, the free dates in a row that surely give it
    first_own="i4",  # the first and the last of a run's dates that the period has a part in
    last_own="i4",
    facts="i4",  # of a weekly rest
    after="i8",
    before="i8",
)

NURSE = record(
    # What the roster costs this nurse now, kept up to date cell by cell.
    counted=f"{ACCOUNTS}i8",
    wishes="i8",  # of their own, apart from rules
    close_nights="i8",
    changes="i8",
    excess=f"{SPREADS + 1}i8",  # of each kind, less those requested
    # What the checks add as of their last review, which also sets the excess of weekends.
    reviewed=f"{ACCOUNTS}i8",
    # This nurse's share of the ward's totals, and of the energy.
    tallied=f"{ACCOUNTS}i8",
    tallied_wishes="i8",
    tallied_close_nights="i8",
    tallied_changes="i8",
    tallied_excess=f"{SPREADS}i8",
    charge="f8",
    trial_charge="f8",
    relief="f8",  # the part of the charge that a move might remove beyond its cells' prices
    pressure="f8",  # multiplies the price of breaches, and rises while they last
    first_post="i4",
    profile="i4",  # which clash table applies
    first_pair="i4",
    end_pair="i4",
    first_counter="i4",
    end_counter="i4",
    first_condition="i4",
    end_condition="i4",
    work_condition="i4",  # from `first_condition`
    first_check="i4",
    first_rest="i4",  # the checks from here on need the times of shifts
    end_check="i4",
    carried_weekends="i4",
    eligible=f"{SPREADS}i1",
    counts_close_nights="?",
    is_reviewed="?",
    has_one_post="?",
    weekends="2u8",  # the first days of the weekends that the spread counts
    shifts_on=f"{DATES}u4",  # a set of shifts for each date
    nights_on=f"{DATES}i1",  # without those that follow the period
    dates_of=f"({SHIFT_CODES},2)u8",  # a set of dates for each shift
    wish_to_work=f"{MAX_DAYS}i8",
)

POST = record(
    minutes="i8",
    required="i8",
    min_minutes="i8",
    max_minutes="i8",
    tallied_miss="i8",
    nurse="i4",
    next_post="i4",  # of the same nurse, in a ring
    first_role="i4",  # of its family
    choices="i4",
    first_peer="i4",  # the posts of a family lie side by side
    peers="i4",
    cells=f"{MAX_DAYS}i2",
    original=f"{MAX_DAYS}i2",
)

SLOT = record(
    staffed="i4",
    minimum="i4",
    target="i4",
    maximum="i4",
    under_weight="i8",
    over_weight="i8",
    first_post="i4",
    posts="i4",
    day="i4",
    choice="i4",
)

# What a cover rule counts on some shifts. `unfilled` are their places below the minimum cover.
NEED = record(penalty=PENALTY, group="i4", inside="i4", unfilled="i4", least="i4", most="i4")
# One for each of the two nurses. `shifts` are those that the rule covers on each day, and `step`
# is what this nurse's working one adds to its breaches, without the other and with them.
PAIR = record(penalty=PENALTY, other="i4", step="2i1", shifts=f"{MAX_DAYS}u4")

CALENDAR = record(
    days="i8",
    shifts="i8",
    reach="i8",  # how many days apart two shifts can clash
    night_shifts="i8",
    weeks="i8",
    period="2u8",
    # By choice.
    shift=f"{CHOICES}i1",
    role=f"{CHOICES}i2",
    kind=f"{CHOICES}i1",
    paid=f"({MAX_DAYS},{CHOICES})i2",
    abutting=f"({MAX_DAYS},{SHIFT_CODES})u4",
    starts=f"({DATES},{SHIFT_CODES})i4",
    ends=f"({DATES},{SHIFT_CODES})i4",
    first_start=f"{DATES}i4",
    weekend="2i8",  # how far its second and third days are from its first; 0 if it has none
    first_week="i8",  # its first date
    week_starts=f"{MAX_WEEKS + 1}i4",
    first_link=f"({MAX_DAYS},{SHIFT_CODES + 1})i4",
)

# The energy that the search minimises. The spreads and the worst miss are flat almost everywhere,
# so each nurse is charged for their distance from a band, and each post for passing a cap.
PRICES = record(
    miss="f8",
    squared_miss="f8",
    miss_over_cap="f8",
    miss_cap="i8",
    close_nights="f8",
    wishes="f8",
    squared_wishes="f8",  # of each nurse's own, so that refusals are spread
    patterns="f8",
    cover="f8",
    changes="f8",
    outside_band=f"{SPREADS}f8",
    band_low=f"{SPREADS}i8",
    band_high=f"{SPREADS}i8",
    # For the square of each nurse's distance from the fair share.
    uneven=f"{SPREADS}f8",
    fair_share=f"{SPREADS}f8",
    breach="f8",
    unfilled="f8",
    team_pressure="f8",
)

TOTALS = record(
    nurses=f"{ACCOUNTS}i8",
    team=f"{ACCOUNTS}i8",  # of cover and pair rules, and of the most cover
    fixed_breach="i8",
    unfilled="i8",
    miss="i8",
    squared_miss="i8",
    close_nights="i8",
    squared_wishes="i8",
    off_target="i8",
    changes="i8",
    worst_miss="i8",
    worst_is_stale="?",
    spread_is_stale="?",
)

# Making a change trades `choice` with the cell's, so making it again takes it back.
MOVE = record(
    size="i8",
    keeps_cover="?",
    rise="f8",  # in energy, once it is made
    post=f"{MAX_CHANGES}i4",
    day=f"{MAX_CHANGES}i4",
    choice=f"{MAX_CHANGES}i4",
)

# The days on which two posts differ, in pieces that can each be exchanged alone. The amounts are
# what the first post would gain. They are floats so that all pieces are weighed at once.
PIECES = record(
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
)

# The changes that lead back to an earlier roster.
JOURNAL = record(
    size="i8",
    held="i8",  # so many of the first changes must not be undone
    post=f"{JOURNAL_SIZE}i4",
    day=f"{JOURNAL_SIZE}i4",
    choice=f"{JOURNAL_SIZE}i4",
)

SEQUENCE = record(penalty="f4", length="i1", choices=f"{MAX_SEQUENCE}i2")

CORE = record(
    random="u8",
    workload="i8",
    counts_changes="?",
    replanning="?",  # makes the changes an objective
    counts_cover="?",
    can_edit="?",  # whether a legal roster can have other headcounts
    has_reviews="?",
    is_new="?",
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
    best_move=MOVE,  # of those compared so far
    most_idle_rise="f8",
    compared="i8",
    moves_since_press="i8",
    trial_dates_of=f"({SHIFT_CODES},2)u8",
    move=MOVE,
    pieces=PIECES,
    journal=JOURNAL,
    calendar=CALENDAR,
)


@dataclass
class State(Bundle):
    """A ward and one roster of it. The arrays from `counters` on never change."""

    core: Annotated[Record, CORE, 0]
    nurses: Annotated[Array, NURSE, 1]
    posts: Annotated[Array, POST, 1]
    slots: Annotated[Array, SLOT, 1]  # see `slot_index`
    needs: Annotated[Array, NEED, 1]
    windows: Annotated[Array, WINDOW, 1]
    matches: Annotated[Array, np.uint64, 2]  # [condition, word], for the nurse under review
    counters: Annotated[Array, COUNTER, 1]
    conditions: Annotated[Array, CONDITION, 1]
    checks: Annotated[Array, CHECK, 1]
    steps: Annotated[Array, STEP, 1]
    stretches: Annotated[Array, STRETCH, 1]
    facts: Annotated[Array, FACTS, 1]
    free_times: Annotated[Array, FREE_TIME, 1]
    pairs: Annotated[Array, PAIR, 1]
    links: Annotated[Array, np.int32, 1]  # the needs of each day and shift: see `first_link`
    groups: Annotated[Array, np.bool_, 2]  # [group, nurse]
    wish_costs: Annotated[Array, np.int64, 3]  # [post, day, choice]
    role_costs: Annotated[Array, np.int64, 2]  # [post, choice]
    # [profile, day, shift, reach + lag]: the shifts that clash at that distance
    clashes: Annotated[Array, np.uint32, 4]


# `origin` numbers the roster that the search last started from.
SHELF = record(size="i8", breach="i8", unfilled="i8", last_blocker="i8", origin="i8")


@dataclass
class Archive(Bundle):
    """Undominated rosters, all with the least breach and then the fewest unfilled shifts seen."""

    shelf: Annotated[Record, SHELF, 0]
    points: Annotated[Array, np.int64, 2]  # [entry, objective]
    # [entry]: of two with the same objectives, the one with less is kept.
    squared_wishes: Annotated[Array, np.int64, 1]
    # [entry]: where its roster lies. The entries past the size hold the free places.
    places: Annotated[Array, np.int64, 1]
    # [place]: false for a point that others found, whose roster is not here.
    is_new: Annotated[Array, np.bool_, 1]
    origins: Annotated[Array, np.int64, 1]  # [place]
    rosters: Annotated[Array, CELL, 3]  # [place, post, day]
