"""The ways in which one nurse can hand a shift to a colleague without breaking a rule."""

import datetime
from collections import ChainMap
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, replace

from solver.advice.sides import Side
from solver.clock import DAY, shift_span
from solver.errors import InputError
from solver.roster import Roster
from solver.rules import GroupCover
from solver.scoring.needs import Turn
from solver.scoring.schedule import Schedule, rows_by_nurse
from solver.scoring.team import Crew, Team, crews_of
from solver.ward import Duty, Ward

# How far beyond its period a rule on cover over a span of the day counts people.
_SPAN_REACH = 2 * DAY


@dataclass(frozen=True)
class Exchange:
    """`nurse` takes the shift, and gives back their own on `date`, or nothing if that is None."""

    nurse: str
    date: datetime.date | None = None
    shift: str | None = None
    # That of the shift given back, if it is not the role of the one offered.
    role: str | None = None


def find_exchanges(
    ward: Ward, roster: Roster, nurse: str, role: str, date: datetime.date
) -> tuple[Exchange, ...]:
    """Every exchange within the role that adds no violation, by colleague and date."""
    offer = Offer([(ward, roster)], nurse, role, date)
    return tuple(
        exchange
        for colleague in ward.nurses
        for exchange in sorted(offer.exchanges(colleague.id), key=lambda e: (bool(e.date), e.date))
        if exchange.role is None
    )


class Offer:
    """One nurse's shift, to be exchanged for one of any role in any of these periods.

    Each period lists the others' shifts in `history` and `following`, as far as its rules look.
    An other duty is a nurse's own, so it is neither given nor given back.
    """

    def __init__(
        self, periods: Iterable[tuple[Ward, Roster]], nurse: str, role: str, date: datetime.date
    ) -> None:
        self._nurse = nurse
        self._periods = [_Period(*one) for one in periods if nurse in one[0].nurse_by_id]
        home = next((period for period in self._periods if date in period.ward.dates), None)
        row = home.rows[nurse].get(role) if home else None
        shift = row[(date - home.ward.start).days] if home and row else None
        if home is None or shift is None:
            raise InputError("date", f'"{nurse}" has no shift as {role} on {date}')
        self._home, self._duty = home, Duty(date, role, shift)

    def exchanges(
        self, colleague: str, dates: Container[datetime.date] | None = None
    ) -> Iterator[Exchange]:
        """Those that add no violation to either period: for nothing, then the nearest first.

        Each is worked out only when it is asked for. `dates` limits the shifts given back.
        """
        ward, duty = self._home.ward, self._duty
        taker = ward.nurse_by_id.get(colleague)
        if taker is None or colleague == self._nurse or not taker.position(duty.role):
            return
        if ward.shift_by_code[duty.shift].other_duty:
            return
        if self._allows(colleague, None, self._home):
            yield Exchange(colleague)
        backs = self._could_give(colleague, dates)
        for back, period in sorted(backs, key=lambda one: abs(one[0].date - duty.date)):
            if self._allows(colleague, back, period):
                role = back.role if back.role != duty.role else None
                yield Exchange(colleague, back.date, back.shift, role)

    def _could_give(
        self, colleague: str, dates: Container[datetime.date] | None
    ) -> list[tuple[Duty, "_Period"]]:
        held = {
            back: period
            for period in self._periods
            if colleague in period.rows
            for back in period.side(colleague).duties
            if back != self._duty and (dates is None or back.date in dates)
        }
        taker = self._home.side(colleague)
        useful = taker.dates_to_give_for(self._duty)
        beside = [back for back, period in held.items() if period is not self._home]
        if beside and taker.could_be_freed_by(beside, self._duty):
            useful.update(back.date for back in beside)
        return [(back, period) for back, period in held.items() if back.date in useful]

    def _allows(self, colleague: str, back: Duty | None, other: "_Period") -> bool:
        """Each period judges both moves at once, as one may mend what the other breaks."""
        seen = [
            (period, period.as_seen(self._duty, self._home), back and period.as_seen(back, other))
            for period in dict.fromkeys((other, self._home))
        ]
        return (
            all(period.side(self._nurse).may(given, taken) for period, given, taken in seen)
            and all(period.side(colleague).may(taken, given) for period, given, taken in seen)
            and all(period.team_allows(self._nurse, colleague, *both) for period, *both in seen)
        )


class _Period:
    def __init__(self, ward: Ward, roster: Roster) -> None:
        self.ward, self.rows = ward, rows_by_nurse(ward, roster)
        self._team, self._crews = Team(ward), crews_of(ward, roster)
        self._sides: dict[str, Side] = {}

    def side(self, nurse: str) -> Side:
        if nurse not in self._sides:
            schedule = Schedule(self.ward, self.ward.nurse_by_id[nurse], self.rows[nurse])
            self._sides[nurse] = Side(schedule)
        return self._sides[nurse]

    def as_seen(self, duty: Duty, source: "_Period") -> Duty:
        """A shift that has other times in its own period goes by another code in this one."""
        if source is self:
            return duty
        span = shift_span(source.ward, duty.date, duty.shift)
        alike = (one.code for one in self.ward.shifts if duty.shift in (one.code, one.counts_as))
        same = (code for code in alike if shift_span(self.ward, duty.date, code) == span)
        return replace(duty, shift=next(same, duty.shift))

    def team_allows(self, giver: str, taker: str, given: Duty | None, back: Duty | None) -> bool:
        """Both shifts at once, since one cover rule can count them together."""
        changed: dict[Turn, Crew] = {}
        crews, team = ChainMap(changed, self._crews), self._team
        for duty, leaving, joining in ((given, giver, taker), (back, taker, giver)):
            if duty and (turn := (duty.date, duty.shift)) in crews:
                old, new = (leaving, duty.role), (joining, duty.role)
                changed[turn] = [new if one == old else one for one in crews[turn]]
            elif duty and self._counts_people_on(duty.date):
                moved = {
                    leaving: self.side(leaving).nurse_after([duty], None),
                    joining: self.side(joining).nurse_after([], duty),
                }
                nurses = tuple(moved.get(nurse.id, nurse) for nurse in self.ward.nurses)
                team = Team(replace(self.ward, nurses=nurses))
        after = team.judge(crews, changed).violations
        known = self._team.judge(self._crews, changed).violations if after else []
        return all(violation in known for violation in after)

    def _counts_people_on(self, day: datetime.date) -> bool:
        ward = self.ward
        return ward.start - _SPAN_REACH <= day <= ward.dates[-1] + _SPAN_REACH and any(
            isinstance(rule, GroupCover) and rule.scope == "span" for rule in ward.team_rules
        )
