"""A ward's week: its hours, its weekend and its night, which can change from a date."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, time

from rosterweb.wards.periods import DAY, Period


@dataclass(frozen=True)
class Week:
    # Of full time.
    minutes: int
    # Weekdays are numbered from Monday as 0. The weekend's are in the order in which they come.
    starts: int
    weekend: tuple[int, ...]
    night_start: time
    night_end: time
    least_night_minutes: int
    # What bank holidays do to the hours owed. The last two count only with the first.
    holidays_lower_hours: bool
    free_day_holidays_lower_hours: bool
    short_eves: bool

    @property
    def working_weekdays(self) -> list[int]:
        return [weekday for weekday in self.weekdays if weekday not in self.weekend]

    @property
    def weekdays(self) -> list[int]:
        return [(self.starts + offset) % 7 for offset in range(7)]

    @property
    def day_minutes(self) -> float:
        return self.minutes / (7 - len(self.weekend))

    def is_weekend(self, day: date) -> bool:
        return day.weekday() in self.weekend

    def first_day(self, day: date) -> date:
        """Of the week that has this date."""
        return day - (day.weekday() - self.starts) % 7 * DAY

    def weekend_of(self, day: date) -> date:
        """The first date of the weekend that began last."""
        return day - (day.weekday() - self.weekend[0]) % 7 * DAY

    def is_night(self, clock: time) -> bool:
        if self.night_start < self.night_end:
            return self.night_start <= clock < self.night_end
        return not self.night_end <= clock < self.night_start


@dataclass(frozen=True)
class Weeks:
    # In order, each with its last day.
    dated: tuple[tuple[date, Week], ...]

    def on(self, day: date) -> Week:
        return next(week for until, week in self.dated if day <= until)

    def around(self, period: Period) -> "Weeks":
        """Only those that hold in the period or on the days beside it."""
        own: dict[date, Week] = {}
        for until, week in self.dated:
            if until >= period.eve:
                own.setdefault(date.max if until > period.last_day else until, week)
        return Weeks(tuple(own.items()))


def weekend_in_order(weekdays: Iterable[int]) -> list[int]:
    """So that Sunday comes before Monday in a weekend of those two."""
    days = sorted(set(weekdays))
    turns = (days[index:] + days[:index] for index in range(len(days)))
    return min(turns, key=weekend_length, default=[])


def weekend_length(weekend: Sequence[int]) -> int:
    """From its first day to its last, with any working day between them."""
    return (weekend[-1] - weekend[0]) % 7 + 1
