"""A nurse's shifts week after week, whichever periods and wards they belong to."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta

from rosterweb.rosters.differences import Change, own_changes
from rosterweb.rosters.duties import WorkLook, list_work
from rosterweb.rosters.models import Version
from rosterweb.wards.models import Nurse, Ward
from rosterweb.wards.periods import DAY, Period, dates_between
from rosterweb.wards.persons import records_of
from rosterweb.wishes.models import Leave

WEEK = timedelta(weeks=1)
# Today stays on a phone's first screen, however long its period has run.
MOST_BEHIND = timedelta(days=30)
# Far enough for the other shift of any swap.
BEYOND = 5 * WEEK


@dataclass(frozen=True)
class Day:
    date: date
    work: list[WorkLook]
    is_today: bool
    is_weekend: bool
    # On this ward.
    is_published: bool
    is_changed: bool
    is_leave: bool


@dataclass(frozen=True)
class OwnCalendar:
    days: list[Day]
    # What the version in force changed, for each period in which it changed something.
    changes: list[Change]

    @property
    def weeks(self) -> list[list[Day]]:
        return [self.days[start : start + 7] for start in range(0, len(self.days), 7)]

    @property
    def coming(self) -> list[WorkLook]:
        return [one for day in self.days for one in day.work if not one.is_over]

    @property
    def past(self) -> list[WorkLook]:
        return [one for day in self.days for one in day.work if one.is_over]

    @property
    def has_today(self) -> bool:
        return any(day.is_today for day in self.days)

    @property
    def has_unpublished(self) -> bool:
        return not all(day.is_published for day in self.days)


def weeks_around(ward: Ward, period: Period, back: int = 0, ahead: int = 0) -> Period:
    """The whole weeks with which the calendar opens at a period, and so many more."""
    week, today = ward.week_for(period), ward.today()
    first = max(period.first_day, today - MOST_BEHIND) if today in period else period.first_day
    last = week.first_day(period.last_day + BEYOND) + WEEK - DAY
    return Period(week.first_day(first) - back * WEEK, last + ahead * WEEK)


def describe_own_calendar(nurse: Nurse, period: Period, shown: Period) -> OwnCalendar:
    ward, first, last = nurse.ward, shown.first_day, shown.last_day
    today, weeks = ward.today(), ward.weeks()
    records = list(records_of(nurse).select_related("ward"))
    work = list_work(records, first, last)
    by_date = defaultdict(list)
    for duty in (duty for duty in work if not (duty.is_over and duty.on_leave)):
        by_date[duty.date].append(duty)
    leave = list(Leave.objects.filter(nurse__in=records).approved().touching(first, last))
    versions = Version.objects.all_in_force(ward).filter(
        period__in=ward.periods.touching(first, last)
    )
    periods = list(versions.values_list("period", flat=True))
    published = {day for one in periods for day in one.dates}
    # A change in a period that is over is news only to whoever opens that period.
    news = [one for one in periods if one == period or one.last_day >= today]
    changes = [
        change
        for version in versions.filter(period__in=news, number__gt=1)
        for change in own_changes(version, nurse)
    ]
    changed = {change.date for change in changes}
    days = [
        Day(
            day,
            by_date[day],
            is_today=day == today,
            is_weekend=weeks.on(day).is_weekend(day),
            is_published=day in published,
            is_changed=day in changed,
            is_leave=any(spell.covers(day) for spell in leave),
        )
        for day in dates_between(first, last)
    ]
    return OwnCalendar(days, changes)
