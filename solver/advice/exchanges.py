"""The ways in which one nurse can hand a shift to a colleague without breaking a rule."""

import datetime
from collections import ChainMap
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from solver.advice.faults import find_faults
from solver.errors import InputError
from solver.roster import Roster
from solver.scoring.nurse import find_lasting_violations, find_violations
from solver.scoring.results import Violation
from solver.scoring.schedule import Schedule, rows_by_nurse
from solver.scoring.team import Crew, Team, crews_of
from solver.ward import Ward

# A date and a shift's code.
_Duty = tuple[datetime.date, str]


@dataclass(frozen=True)
class Exchange:
    """`nurse` takes the shift, and gives back their own on `date`, or nothing if that is None."""

    nurse: str
    date: datetime.date | None = None
    shift: str | None = None


def find_exchanges(
    ward: Ward, roster: Roster, nurse: str, role: str, date: datetime.date
) -> tuple[Exchange, ...]:
    """Every exchange within the role that adds no violation, by colleague and date.

    An other duty is a nurse's own, so it is neither given nor given back.
    """
    row = roster.rows.get((nurse, role))
    shift = row[ward.dates.index(date)] if row and date in ward.dates else None
    if shift is None:
        raise InputError("date", f'"{nurse}" has no shift as {role} on {date}')
    if ward.shift_by_code[shift].other_duty:
        return ()
    return tuple(_Offer(ward, roster, nurse, role, (date, shift)).exchanges())


class _Side:
    """One nurse's shifts, and whether they can lose one and gain another."""

    def __init__(self, schedule: Schedule, role: str) -> None:
        self._schedule, self._role = schedule, role
        self._answers: dict[tuple[_Duty | None, _Duty | None], bool] = {}
        self._cells = {s.date: s.shift.code for s in schedule.own if s.role == role}

    @cached_property
    def _known(self) -> list[Violation]:
        return list(find_violations(self._schedule))

    def may(self, lose: _Duty | None, gain: _Duty | None) -> bool:
        if (lose, gain) not in self._answers:
            after = self._after(lose, gain)
            self._answers[lose, gain] = after is not None and self._adds_nothing(after)
        return self._answers[lose, gain]

    def _adds_nothing(self, after: Schedule) -> bool:
        is_clean = True
        for violation in find_violations(after):
            if violation not in self._known:
                return False
            is_clean = False
        # One message stands for windows that overlap, so it can hide a further breach.
        return is_clean or not any(find_faults(after).since(find_faults(self._schedule)))

    def could_give_for(self, gain: _Duty) -> list[_Duty]:
        """A shift given back must have a part in whatever the one gained would break for good."""
        dates = set(self._cells)
        if after := self._after(None, gain):
            for violation in find_lasting_violations(after):
                if violation.dates and violation not in self._known:
                    dates.intersection_update(violation.dates)
        else:
            dates = {gain[0]}
        shifts = self._schedule.ward.shift_by_code
        duties = ((day, self._cells[day]) for day in sorted(dates))
        return [duty for duty in duties if duty != gain and not shifts[duty[1]].other_duty]

    def _after(self, lose: _Duty | None, gain: _Duty | None) -> Schedule | None:
        before = self._schedule
        cells = dict(duty for duty in self._cells.items() if duty != lose)
        if gain:
            if gain[0] in cells:
                return None
            cells[gain[0]] = gain[1]
        row = tuple(map(cells.get, before.ward.dates))
        return Schedule(before.ward, before.nurse, {**before.rows, self._role: row})


class _Offer:
    def __init__(self, ward: Ward, roster: Roster, nurse: str, role: str, duty: _Duty) -> None:
        self._ward, self._nurse, self._role, self._duty = ward, nurse, role, duty
        self._rows = rows_by_nurse(ward, roster)
        self._team, self._crews = Team(ward), crews_of(ward, roster)

    def exchanges(self) -> Iterator[Exchange]:
        giver, duty = self._side(self._nurse), self._duty
        for colleague in self._ward.nurses:
            if colleague.id == self._nurse or not colleague.position(self._role):
                continue
            taker = self._side(colleague.id)
            for back in (None, *taker.could_give_for(duty)):
                if (
                    giver.may(duty, back)
                    and self._team_allows(colleague.id, back)
                    and taker.may(back, duty)
                ):
                    yield Exchange(colleague.id, *back or ())

    def _side(self, nurse: str) -> _Side:
        schedule = Schedule(self._ward, self._ward.nurse_by_id[nurse], self._rows[nurse])
        return _Side(schedule, self._role)

    def _team_allows(self, colleague: str, back: _Duty | None) -> bool:
        """Both shifts at once, since one cover rule can count them together."""
        changed = {self._duty: self._crew(self._duty, self._nurse, colleague)}
        if back:
            changed[back] = self._crew(back, colleague, self._nurse)
        after = self._team.judge(ChainMap(changed, self._crews), changed).violations
        known = self._team.judge(self._crews, changed).violations if after else []
        return all(violation in known for violation in after)

    def _crew(self, duty: _Duty, leaving: str, joining: str) -> Crew:
        role = self._role
        return [(joining, role) if one == (leaving, role) else one for one in self._crews[duty]]
