"""The six forms of rule, as validated, immutable data. `docs/rules.md` defines each."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from solver.text import Text
from solver.week import USUAL_WEEK, Day, Week

# Why a nurse has no shift on a date.
Idle = Literal["off", "leave", "no_contract"]
Unit = Literal["days", "shifts", "minutes", "weekends", "free_weekends"]
Average = Literal["week", "working_day", "norm_day"]
Objective = Literal["patterns", "wishes", "cover"]
Together = Literal["always", "never", "one_way"]
Kind = Literal["day", "night", "other_duty"]

WEEKEND_UNITS = ("weekends", "free_weekends")
# A run sees a weekend only if it sees this many dates on either side of its first day.
WEEKEND_REACH = 2


@dataclass(frozen=True)
class Sieve:
    """Picks commitments, which have no code: by kind, by length, or by the shift they replace."""

    kinds: frozenset[Kind] = frozenset()
    over_minutes: int | None = None
    instead_of: frozenset[str] = frozenset()

    def __or__(self, other: "Sieve") -> "Sieve":
        lengths = [n for n in (self.over_minutes, other.over_minutes) if n is not None]
        least = min(lengths, default=None)
        return Sieve(self.kinds | other.kinds, least, self.instead_of | other.instead_of)


@dataclass(frozen=True)
class Condition:
    """Matches a date with one of `codes`, or with no shift for one of the reasons in `idle`."""

    codes: frozenset[str]
    idle: frozenset[Idle] = frozenset()
    # What a message calls one such date, and several.
    one: Text = field(default=Text(""), compare=False, repr=False)
    several: Text = field(default=Text(""), compare=False, repr=False)
    sieve: Sieve = field(default=Sieve(), compare=False, repr=False)


# Each part is a distance from the weekend's first day, and what makes it a worked one there.
Weekend = tuple[tuple[int, Condition], ...]


class Window(NamedTuple):
    first: Day
    last: Day


@dataclass(frozen=True, kw_only=True)
class Rule:
    """Without a `weight` it is hard. Messages quote `name` if it `is_named` by the ward."""

    name: str
    is_named: bool = False
    weight: int | None = None
    square: bool = False
    objective: Objective = "patterns"

    @property
    def hard(self) -> bool:
        return self.weight is None


@dataclass(frozen=True, kw_only=True)
class Count(Rule):
    """`windows` are those that meet the period, in order. `dates` of None means all.

    `week` says when the weekends are, if they are what it counts.
    """

    unit: Unit
    of: Condition
    windows: tuple[Window, ...]
    least: int = 0
    most: int | None = None
    rolling: bool = False
    weekend: Weekend = ()
    week: Week = USUAL_WEEK
    dates: frozenset[Day] | None = None
    average: Average | None = None
    carried: int | None = None

    def counted_window(self, window: Window) -> Window:
        """The window over the dates by which things are counted: a weekend's is its first."""
        return Window(window.first - self.week.reach, window.last) if self.weekend else window

    @cached_property
    def counted_windows(self) -> tuple[Window, ...]:
        return tuple(map(self.counted_window, self.windows))

    @cached_property
    def counted_days(self) -> tuple[Day, ...]:
        """Every date, or every weekend's first day, that some window counts."""
        if not self.windows:
            return ()
        first, last = self.counted_windows[0].first, self.windows[-1].last
        days = self.week.weekends_between(first, last) if self.weekend else range(first, last + 1)
        return tuple(day for day in days if is_among(day, self.dates))


@dataclass(frozen=True, kw_only=True)
class Run(Rule):
    unit: Unit
    of: Condition
    least: int = 0
    most: int | None = None
    weekend: Weekend = ()
    week: Week = USUAL_WEEK


@dataclass(frozen=True, kw_only=True)
class Pattern(Rule):
    """`dates` are those on which a match can start."""

    sequences: tuple[tuple[Condition, ...], ...]
    dates: frozenset[Day] | None = None


@dataclass(frozen=True, kw_only=True)
class Rest(Rule):
    """Between a shift of `after` and one of `before`, on a later date unless `same_date`."""

    minutes: int
    after: frozenset[str]
    before: frozenset[str]
    same_date: bool = False
    after_sieve: Sieve = Sieve()
    before_sieve: Sieve = Sieve()

    @classmethod
    def between(cls, after: Condition, before: Condition, **fields: Any) -> "Rest":
        fields |= {"after_sieve": after.sieve, "before_sieve": before.sieve}
        return cls(after=after.codes, before=before.codes, **fields)


@dataclass(frozen=True, kw_only=True)
class WeeklyRest(Rule):
    minutes: int


@dataclass(frozen=True, kw_only=True)
class GroupCover(Rule):
    """`scope` is how shifts are counted. For `span`, the times are minutes from midnight."""

    people: frozenset[str]
    who: Text = field(compare=False, repr=False)
    scope: Literal["each", "across", "span"]
    shifts: Condition
    span: tuple[int, int] = (0, 0)
    least: int = 0
    most: int | None = None
    dates: frozenset[Day] | None = None
    # Set where the rule comes from the file's `skill_cover`.
    skill: str | None = None


@dataclass(frozen=True, kw_only=True)
class Pair(Rule):
    first: str
    second: str
    together: Together
    shifts: frozenset[str]
    dates: frozenset[Day] | None = None


NurseRule = Count | Run | Pattern | Rest | WeeklyRest
TeamRule = GroupCover | Pair


def limits_working_time(rule: Count | Run) -> bool:
    """Whether its most counts commitments. A ban, and a limit on named shifts, are of the plan."""
    sieve = rule.of.sieve
    is_general = bool(sieve.kinds) or sieve.over_minutes is not None
    return is_general and rule.hard and bool(rule.most) and not rule.weekend and not rule.of.idle


def is_among(day: Day, dates: frozenset[Day] | None) -> bool:
    return dates is None or day in dates
