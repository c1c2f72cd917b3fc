"""The stretches of dates that a ward plans as one, and how they follow each other."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from django.utils.formats import date_format
from django.utils.translation import gettext as _

FIRST_YEAR, LAST_YEAR = 2000, 2099
DAY = timedelta(days=1)
MOST_WEEKS = 12
LONGEST_MONTH = 31
# Every month has it.
LAST_STARTING_DAY = 28
# A calendar month, any date, or a period as it prints.
PERIOD_TEXT = "[0-9]{4}-[0-9]{2}(?:-[0-9]{2}(?:_[0-9]{4}-[0-9]{2}-[0-9]{2})?)?"


@dataclass(frozen=True, order=True)
class Period:
    first_day: date
    last_day: date

    @classmethod
    def month(cls, year: int, number: int) -> "Period":
        first = date(year, number, 1)
        return cls(first, _months_later(first, 1) - DAY)

    @classmethod
    def parse(cls, text: str) -> "Period":
        """The reverse of `str`."""
        first, _mark, last = text.partition("_")
        if last:
            return cls(date.fromisoformat(first), date.fromisoformat(last))
        return MONTHS.of(date.fromisoformat(f"{first}-01"))

    def __str__(self) -> str:
        """A ward's periods sort by it. It is what the database and addresses hold."""
        return f"{self.first_day:%Y-%m}" if self.is_month else f"{self.first_day}_{self.last_day}"

    def __contains__(self, day: date) -> bool:
        return self.first_day <= day <= self.last_day

    def index(self, day: date) -> int:
        """The date's place in a row of the roster."""
        return (day - self.first_day).days

    def within(self, other: "Period") -> "Period":
        """The dates that it shares with a period that it overlaps."""
        return Period(max(self.first_day, other.first_day), min(self.last_day, other.last_day))

    @property
    def is_month(self) -> bool:
        return self.first_day.day == self.day_after.day == 1 and self.days <= LONGEST_MONTH

    @property
    def days(self) -> int:
        return self.index(self.day_after)

    @property
    def dates(self) -> list[date]:
        return dates_between(self.first_day, self.last_day)

    @property
    def eve(self) -> date:
        return self.first_day - DAY

    @property
    def day_after(self) -> date:
        return self.last_day + DAY

    @property
    def label(self) -> str:
        first, last = self.first_day, self.last_day
        if self.is_month:
            return date_format(first, "YEAR_MONTH_FORMAT")
        # Translators: this and the next two are date formats, as Django writes them.
        until = date_format(last, _("j M Y"))
        if first == last:
            return until
        if first.year != last.year:
            return f"{date_format(first, _('j M Y'))} – {until}"
        if first.month != last.month:
            return f"{date_format(first, _('j M'))} – {until}"
        return f"{date_format(first, _('j'))}–{until}"


class Cycle(NamedTuple):
    """Periods of so many weeks, or else of a month, one of which begins on `since`."""

    since: date
    weeks: int | None = None

    def period_of(self, day: date) -> Period:
        if self.weeks:
            length = timedelta(weeks=self.weeks)
            first = day - (day - self.since) % length
            return Period(first, first + length - DAY)
        first = _months_later(day.replace(day=self.since.day), -(day.day < self.since.day))
        return Period(first, _months_later(first, 1) - DAY)


@dataclass(frozen=True)
class Periods:
    """All of a ward's periods, with no gap or overlap.

    The first cycle reaches back without end. Each later one takes over on its `since`, and
    cuts short the period that is then running.
    """

    cycles: tuple[Cycle, ...]

    def of(self, day: date) -> Period:
        whole = self.cycle_on(day).period_of(day)
        ends = (cycle.since - DAY for cycle in self.cycles[1:] if day < cycle.since)
        return Period(whole.first_day, min([whole.last_day, *ends]))

    def cycle_on(self, day: date) -> Cycle:
        return next((one for one in reversed(self.cycles) if one.since <= day), self.cycles[0])

    def __contains__(self, period: Period) -> bool:
        return self.of(period.first_day) == period

    def after(self, period: Period) -> Period:
        return self.of(period.day_after)

    def before(self, period: Period) -> Period:
        return self.of(period.eve)

    def plus(self, period: Period, count: int) -> Period:
        for _step in range(abs(count)):
            period = self.after(period) if count > 0 else self.before(period)
        return period

    def touching(self, first: date, last: date) -> list[Period]:
        """Those that have any of these dates, in order."""
        found: list[Period] = []
        while first <= last:
            found.append(self.of(first))
            first = found[-1].day_after
        return found

    def uncut(self, period: Period) -> Period:
        """The period as it would be if no changeover cut it short."""
        return self.cycle_on(period.first_day).period_of(period.first_day)

    def part_of(self, count: int, period: Period) -> int:
        """A number that is meant for a whole period, less for one that is cut short."""
        return count * period.days // self.uncut(period).days


MONTHS = Periods((Cycle(date(FIRST_YEAR, 1, 1)),))


def first_day_named(text: str) -> date:
    """The date that picks a ward's period: the one given, or the first of a month or period."""
    try:
        if re.fullmatch(PERIOD_TEXT, text):
            day = date.fromisoformat(f"{text}-01"[:10])
            if FIRST_YEAR <= day.year <= LAST_YEAR:
                return day
    except ValueError:
        pass
    raise ValueError(
        f"{text!r} is not a month or a date: write it as YYYY-MM or YYYY-MM-DD, "
        f"from {FIRST_YEAR} to {LAST_YEAR}"
    )


def dates_between(first: date, last: date) -> list[date]:
    """Every date from `first` to `last`, both included."""
    return [first + timedelta(days=offset) for offset in range((last - first).days + 1)]


def _months_later(day: date, months: int) -> date:
    year, index = divmod(day.year * 12 + day.month - 1 + months, 12)
    return day.replace(year=year, month=index + 1)
