"""A ward and its period as validated, immutable data. `docs/ward-file.md` defines each field."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, time, timedelta
from functools import cached_property
from typing import Literal

MAX_DAYS = 92
# No rule reaches further than this, so a period and both its margins fit in 128 bits.
HISTORY_DAYS = 21
FOLLOWING_DAYS = 14
MAX_RUN_DAYS = 14

Workload = Literal["total", "worst", "rms"]
RunsOn = Literal["all", "workdays", "free_days"]


@dataclass(frozen=True)
class Shift:
    code: str
    name: str
    start: time
    end: time
    on: RunsOn = "all"
    watch: bool = False
    break_minutes: int = 0


@dataclass(frozen=True)
class Cover:
    """The people wanted for one shift and role on one date. A `maximum` of None has no limit."""

    minimum: int
    target: int
    maximum: int | None
    under_weight: int = 1
    over_weight: int = 1


NO_COVER = Cover(minimum=0, target=0, maximum=0)


@dataclass(frozen=True)
class Rules:
    """The rules that bind one nurse. None turns a rule off."""

    max_nights_in_7_days: int | None = 2
    max_week_minutes: int | None = 2400
    rolling_week: bool = False
    rest_after_night_minutes: int | None = 1440
    min_rest_minutes: int | None = None
    weekly_rest_minutes: int | None = None
    max_consecutive_days: int | None = None
    min_consecutive_days: int | None = None
    min_consecutive_days_off: int | None = None
    max_consecutive_nights: int | None = None
    max_weekends: int | None = None
    whole_weekends: bool = False
    max_shifts: Mapping[str, int] = field(default_factory=dict)
    forbidden_successions: frozenset[tuple[str, str]] = frozenset()
    close_nights: bool = True
    soft: Mapping[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Position:
    role: str
    # Less the file's `carried_minutes`.
    required_minutes: int
    shifts: frozenset[str]
    min_minutes: int | None = None
    max_minutes: int | None = None
    off_contract: frozenset[date] = frozenset()


@dataclass(frozen=True)
class Duty:
    """A shift worked outside the period."""

    date: date
    role: str
    shift: str


@dataclass(frozen=True)
class ShiftWish:
    """A wish for or against a shift on a date. A `shift` of None means any shift."""

    date: date
    shift: str | None
    want: bool
    weight: int = 1
    # Made for the nurse, who worked the date last time.
    spared: bool = False


@dataclass(frozen=True)
class Nurse:
    id: str
    name: str
    positions: tuple[Position, ...]
    # The ward's rules, overlaid with the contract's and then the nurse's own.
    rules: Rules = field(default_factory=Rules)
    skills: frozenset[str] = frozenset()
    leave: frozenset[date] = frozenset()
    # (date, role) to a shift code, or to None for a cell fixed as off.
    pinned: Mapping[tuple[date, str], str | None] = field(default_factory=dict)
    history: tuple[Duty, ...] = ()
    following: tuple[Duty, ...] = ()
    # Less what is carried, so they can be negative.
    requested_nights: int = 0
    requested_watches: int = 0
    carried_nights: int = 0
    carried_watches: int = 0
    days_off: frozenset[date] = frozenset()
    unwanted_shifts: frozenset[str] = frozenset()
    # Weekday, Monday being 0, to a shift code.
    preferred_shifts: Mapping[int, str] = field(default_factory=dict)
    shift_wishes: tuple[ShiftWish, ...] = ()
    wish_weight: int = 1

    def position(self, role: str) -> Position | None:
        return next((position for position in self.positions if position.role == role), None)


@dataclass(frozen=True)
class Pair:
    first: str
    second: str
    together: Literal["always", "never"]


@dataclass(frozen=True, eq=False)
class Ward:
    """One ward over one period. Build it with `parse_ward` or `read_ward`, which validate it."""

    start: date
    days: int
    shifts: tuple[Shift, ...]
    nurses: tuple[Nurse, ...]
    # (date, shift, role), resolved for each date on which the shift runs. The rest is NO_COVER.
    cover: Mapping[tuple[date, str, str], Cover]
    # (date, shift, skill) to the holders needed, resolved likewise.
    skill_cover: Mapping[tuple[date, str, str], int] = field(default_factory=dict)
    pairs: tuple[Pair, ...] = ()
    name: str = ""
    timezone: str | None = None
    holidays: frozenset[date] = frozenset()
    workload: Workload = "total"

    @cached_property
    def dates(self) -> tuple[date, ...]:
        return tuple(self.start + timedelta(days=day) for day in range(self.days))

    @cached_property
    def shift_by_code(self) -> Mapping[str, Shift]:
        return {shift.code: shift for shift in self.shifts}

    @cached_property
    def nurse_by_id(self) -> Mapping[str, Nurse]:
        return {nurse.id: nurse for nurse in self.nurses}

    @cached_property
    def objectives(self) -> tuple[str, ...]:
        """The names of this ward's objectives, in the order in which files list them."""
        names = ("workload", "close_nights", "night_spread", "watch_spread", "wishes")
        flexible = any(cover.minimum != cover.maximum for cover in self.cover.values())
        return (*names, "cover") if flexible else names

    def is_working_day(self, day: date) -> bool:
        return day.weekday() < 5 and day not in self.holidays

    def runs_on(self, shift: Shift, day: date) -> bool:
        return shift.on == "all" or (shift.on == "workdays") == self.is_working_day(day)
