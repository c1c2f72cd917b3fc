"""Working out a balance. It is a pure function, and reads no database."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import TypeVar

from rosterweb.absences.allowances.balance import Balance, Carried, Grant, Use
from rosterweb.absences.allowances.costs import cost_by_date
from rosterweb.absences.allowances.units import Amount, LeaveYear
from rosterweb.absences.models import Allowance, Entitlement, OwnAllowance
from rosterweb.absences.spells import as_absence
from rosterweb.hours.terms import Calendar, Post
from rosterweb.wards.periods import DAY, Period
from rosterweb.wishes.models import Leave

Dated = TypeVar("Dated", Entitlement, OwnAllowance)


def in_force(entries: Iterable[Dated], year: int) -> Dated | None:
    earlier = (entry for entry in entries if entry.year <= year)
    return max(earlier, key=lambda entry: entry.year, default=None)


@dataclass(frozen=True)
class Reckoning:
    """All that one nurse's balances of one allowance depend on."""

    allowance: Allowance
    entitlements: Sequence[Entitlement]
    own: Sequence[OwnAllowance]
    posts: Sequence[Post]
    # Approved or waiting: those of its kind, and illness.
    spells: Sequence[Leave]
    # Of today's period, and of those that the spells reach.
    calendars: Mapping[Period, Calendar]
    today: date

    def balance(self, number: int) -> Balance | None:
        """None for a year before the allowance began."""
        if (terms := in_force(self.entitlements, number)) is None:
            return None
        year, own = LeaveYear(number, self.allowance.first_month), in_force(self.own, number)
        figure = own.amount if own else None
        full_time = self._amount(float(terms.amount if figure is None else figure))
        grants = list(self._grants(year, full_time))
        day = self._nearest_day(year, grants)
        share = sum(post.fte for post in self.posts if post.covers(day))
        first, last = year.first_day, year.last_day
        tomorrow = self.today + DAY
        return Balance(
            allowance=self.allowance,
            year=year,
            full_time=full_time,
            is_own=figure is not None,
            grants=grants,
            carried=self._carried_into(number, own),
            taken_lines=list(self._uses(first, min(last, self.today), approved=True)),
            booked_lines=list(self._uses(max(first, tomorrow), last, approved=True)),
            waiting_lines=list(self._uses(first, last, approved=False)),
            share=share,
            week_off=self._amount(share * self._full_week),
        )

    @cached_property
    def _full_week(self) -> float:
        """What a week off costs a full-timer today."""
        now = next(one for period, one in self.calendars.items() if self.today in period)
        week, in_hours = now.weeks.on(self.today), self.allowance.unit == Allowance.Unit.HOURS
        return week.minutes / 60 if in_hours else len(week.working_weekdays)

    def _amount(self, value: float) -> Amount:
        return Amount(value, self.allowance.unit)

    def _grants(self, year: LeaveYear, full_time: Amount) -> Iterator[Grant]:
        for post in self.posts:
            first, last = max(post.first_day, year.first_day), min(post.last_day, year.last_day)
            if first <= last:
                part = post.fte * ((last - first).days + 1) / year.days
                yield Grant(first, last, post.fte, self._amount(full_time.value * part))

    def _nearest_day(self, year: LeaveYear, grants: list[Grant]) -> date:
        days = (min(max(self.today, one.first_day), one.last_day) for one in grants)
        return min(days, key=lambda day: abs(day - self.today), default=year.first_day)

    def _carried_into(self, number: int, own: OwnAllowance | None) -> Carried:
        if own and own.year == number and own.opening is not None:
            return Carried(self._amount(float(own.opening)), is_opening_balance=True)
        before, terms = self.balance(number - 1), in_force(self.entitlements, number - 1)
        if before is None or terms is None:
            return Carried(self._amount(0))
        kept = before.left.value if terms.carries_over else 0
        if terms.most_carried is not None:
            kept = min(kept, float(terms.most_carried) * _average_share(before.grants))
        may_change = terms.carries_over and self.today <= before.year.last_day
        return Carried(self._amount(kept), was_left=before.left, may_change=may_change)

    def _uses(self, first: date, last: date, *, approved: bool) -> Iterator[Use]:
        for leave, net, gross in self._costs:
            is_within = max(first, leave.first_day) <= min(last, leave.last_day)
            if leave.is_approved == approved and is_within:
                cost, but_for_illness = (
                    self._amount(sum(one for day, one in costs.items() if first <= day <= last))
                    for costs in (net, gross)
                )
                yield Use(leave, cost, but_for_illness - cost)

    @cached_property
    def _costs(self) -> list[tuple[Leave, dict[date, float], dict[date, float]]]:
        """Each spell of the kind by date, with and without the illness inside it."""
        zone = next(iter(self.calendars.values())).timezone
        rest = (self.posts, self.calendars, self.allowance.unit)
        illness = [one for one in self.spells if one.is_approved and one.kind.illness]
        found = []
        for leave in (one for one in self.spells if one.kind_id == self.allowance.kind_id):
            inside = [one for one in illness if not leave.kind.illness and one.overlaps(leave)]
            absence, *beside = (as_absence(one, zone) for one in (leave, *inside))
            gross = cost_by_date(absence, (), *rest)
            found.append((leave, cost_by_date(absence, beside, *rest) if beside else gross, gross))
        return found


def _average_share(grants: list[Grant]) -> float:
    """Over the days under contract, so that a joiner's limit is that of their colleagues."""
    days = {one.first_day.toordinal() + offset for one in grants for offset in range(one.days)}
    return sum(one.share * one.days for one in grants) / len(days) if days else 0
