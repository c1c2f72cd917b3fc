"""The ways in which one nurse can hand a shift to a colleague without breaking a rule."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass

from solver.errors import InputError
from solver.roster import Roster
from solver.scoring.nurse import find_violations
from solver.scoring.schedule import Schedule, rows_by_nurse
from solver.scoring.team import Team, crews_of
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
    """Every exchange within the role that adds no violation, by colleague and date."""
    row = roster.rows.get((nurse, role))
    shift = row[ward.dates.index(date)] if row and date in ward.dates else None
    if shift is None:
        raise InputError("date", f'"{nurse}" has no shift as {role} on {date}')
    return tuple(_Offer(ward, roster, nurse, role, (date, shift)).exchanges())


class _Side:
    """One nurse's shifts, and whether they can lose one and gain another."""

    def __init__(self, schedule: Schedule, role: str) -> None:
        self._schedule, self._role = schedule, role
        self._known = list(find_violations(schedule))
        self._answers: dict[tuple[_Duty | None, _Duty | None], bool] = {}
        self.duties = [(s.date, s.shift.code) for s in schedule.own if s.role == role]

    def may(self, lose: _Duty | None, gain: _Duty | None) -> bool:
        if (lose, gain) not in self._answers:
            self._answers[lose, gain] = self._try(lose, gain)
        return self._answers[lose, gain]

    def _try(self, lose: _Duty | None, gain: _Duty | None) -> bool:
        before = self._schedule
        cells = dict(duty for duty in self.duties if duty != lose)
        if gain:
            if gain[0] in cells:
                return False
            cells[gain[0]] = gain[1]
        row = tuple(map(cells.get, before.ward.dates))
        after = Schedule(before.ward, before.nurse, {**before.rows, self._role: row})
        return all(violation in self._known for violation in find_violations(after))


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
            if not self._team_allows(duty, self._nurse, colleague.id):
                continue
            taker = self._side(colleague.id)
            if giver.may(duty, None) and taker.may(None, duty):
                yield Exchange(colleague.id)
            for back in taker.duties:
                if (
                    back != duty
                    and giver.may(duty, back)
                    and taker.may(back, duty)
                    and self._team_allows(back, colleague.id, self._nurse)
                ):
                    yield Exchange(colleague.id, *back)

    def _side(self, nurse: str) -> _Side:
        schedule = Schedule(self._ward, self._ward.nurse_by_id[nurse], self._rows[nurse])
        return _Side(schedule, self._role)

    def _team_allows(self, duty: _Duty, leaving: str, joining: str) -> bool:
        before = self._crews[duty]
        after = [(joining, self._role) if one == (leaving, self._role) else one for one in before]
        known = list(self._team.violations(*duty, before))
        return all(violation in known for violation in self._team.violations(*duty, after))
