"""A ward's week and weekend. Nothing else knows on which weekdays they fall."""

from dataclasses import dataclass
from functools import cached_property

# A date's ordinal. Rules step through dates so often that plain integers pay.
Day = int

# Weekdays are numbered as by `date.weekday`.
MONDAY, SATURDAY, SUNDAY = 0, 5, 6
USUAL_WEEKEND = (SATURDAY, SUNDAY)


def weekday_of(day: Day) -> int:
    return (day - 1) % 7


@dataclass(frozen=True)
class Week:
    """`weekend` has its weekdays in the order in which they come. It is dated by the first."""

    starts: int = MONDAY
    weekend: tuple[int, ...] = USUAL_WEEKEND

    def start_of(self, day: Day) -> Day:
        """The first date of the week that has this one."""
        return day - (weekday_of(day) - self.starts) % 7

    def next_start(self, day: Day) -> Day:
        """The first date, from this one on, on which a week starts."""
        return self.start_of(day + 6)

    @cached_property
    def offsets(self) -> tuple[int, ...]:
        """How far each of the weekend's days is from its first."""
        return tuple((weekday - self.weekend[0]) % 7 for weekday in self.weekend)

    @property
    def reach(self) -> int:
        """How far the weekend's last day is from its first."""
        return self.offsets[-1]

    def is_weekend(self, day: Day) -> bool:
        return weekday_of(day) in self.weekend

    def opens_weekend(self, day: Day) -> bool:
        return weekday_of(day) == self.weekend[0]

    def weekends_between(self, first: Day, last: Day) -> range:
        """The weekends that open on these dates."""
        return range(first + (self.weekend[0] - weekday_of(first)) % 7, last + 1, 7)

    def weekends_meeting(self, first: Day, last: Day) -> range:
        """The same, and one that is under way on the first date."""
        return self.weekends_between(first - self.reach, last)


USUAL_WEEK = Week()
