"""Who could take a shift, what stops the others, and what each choice would cost."""

import datetime
from collections import ChainMap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from solver.advice.faults import Faults, find_faults, made_worse
from solver.advice.slots import Slot
from solver.errors import InputError
from solver.roster import Roster
from solver.rules import Pair
from solver.scoring.cells import check_least_hours, check_pins
from solver.scoring.nurse import score_nurse
from solver.scoring.results import NurseScore, Violation
from solver.scoring.schedule import Schedule, rows_by_nurse
from solver.scoring.team import Crew, Team, Verdict, crews_of
from solver.scoring.total import add_up
from solver.text import gettext_noop
from solver.ward import Position, Ward

# What one unit of each objective weighs in the ranking, against a minute of missed hours.
_MINUTES_PER_UNIT = {
    "workload": 1,
    "close_nights": 200,
    "night_spread": 400,
    "watch_spread": 400,
    "wishes": 30,
    "cover": 30,
    "patterns": 60,
    "weekend_spread": 400,
}
_BUSY = gettext_noop("%(nurse)s already has %(shift)s on %(date)s.")


@dataclass(frozen=True)
class Candidate:
    """A nurse with no `obstacles` may take the shift. `effect` is each objective's change."""

    nurse: str
    obstacles: tuple[Violation, ...]
    effect: Mapping[str, int]


@dataclass(frozen=True)
class Gap:
    """Places that a roster leaves open below the minimum cover."""

    date: datetime.date
    shift: str
    role: str
    missing: int
    candidates: tuple[Candidate, ...]


def find_candidates(
    ward: Ward,
    roster: Roster,
    date: datetime.date,
    shift: str,
    role: str,
    *,
    replacing: str | None = None,
) -> tuple[Candidate, ...]:
    """Each who may work the role: those who may take the shift first, the best effect first.

    `replacing` is a nurse who gives the shift up, and so is no candidate.
    """
    if date not in ward.dates:
        raise InputError("date", f"{date} is outside the period")
    if shift not in ward.shift_by_code:
        raise InputError("shift", f'"{shift}" is not a shift of this ward')
    return Vacancies(ward, roster).candidates(Slot(date, shift, role), replacing=replacing)


def explain_gaps(ward: Ward, roster: Roster, *, nurse: str | None = None) -> tuple[Gap, ...]:
    """Each shift with unfilled places, in order of date, and who is ruled out by what.

    With `nurse`, nobody else is tried.
    """
    vacancies = Vacancies(ward, roster)
    return tuple(
        Gap(*slot, missing, vacancies.candidates(slot, only=nurse))
        for slot, missing in vacancies.unfilled().items()
    )


@dataclass
class _Opening:
    """A place, with the `crew` and `shares` that remain once its holder, if any, has left it.

    `team` is the verdict to compare with, and `obstacles` hold whoever takes the place.
    """

    slot: Slot
    crew: Crew
    shares: dict[str, NurseScore]
    team: Verdict
    obstacles: list[Violation] = field(default_factory=list)


class Vacancies:
    """One roster, prepared so that trying a nurse on a shift scores only that nurse again."""

    def __init__(self, ward: Ward, roster: Roster) -> None:
        self.ward = ward
        self._schedules = {
            nurse: Schedule(ward, ward.nurse_by_id[nurse], rows)
            for nurse, rows in rows_by_nurse(ward, roster).items()
        }
        self._shares = {nurse: score_nurse(own) for nurse, own in self._schedules.items()}
        self._faults: dict[str, Faults] = {}
        self._team, self._crews = Team(ward), crews_of(ward, roster)
        self._team_costs = self._team.judge(self._crews).costs
        self._objectives = add_up(ward, self._shares.values(), self._team_costs)

    def unfilled(self) -> dict[Slot, int]:
        missing = {
            Slot(day, code, role): cover.minimum
            - [r for _, r in self._crews[day, code]].count(role)
            for (day, code, role), cover in self.ward.cover.items()
        }
        return {slot: count for slot, count in missing.items() if count > 0}

    def candidates(
        self, slot: Slot, *, only: str | None = None, replacing: str | None = None
    ) -> tuple[Candidate, ...]:
        weights = dict(_MINUTES_PER_UNIT)
        if self.ward.workload == "rms":
            # A mean moves by about one position's share of a change.
            weights["workload"] = len(self.ward.nurses)
        crew = self._crews[slot.date, slot.shift]
        opening = _Opening(slot, crew, dict(self._shares), self._judge(slot, crew))
        if replacing and (replacing, slot.role) in crew:
            self._vacate(opening, replacing)
        ranked = []
        for nurse in self.ward.nurses:
            position = nurse.position(slot.role)
            if position and only in (None, nurse.id) and nurse.id != replacing:
                found = self._try(self._schedules[nurse.id], position, opening)
                cost = sum(weights[name] * change for name, change in found.effect.items())
                worked = self._shares[nurse.id].worked_minutes[position.role]
                overtime = worked - position.required_minutes
                ranked.append(((len(found.obstacles), cost, overtime), found))
        return tuple(found for _, found in sorted(ranked, key=lambda entry: entry[0]))

    def _judge(self, slot: Slot, crew: Crew) -> Verdict:
        turn = slot.date, slot.shift
        return self._team.judge(ChainMap({turn: crew}, self._crews), [turn])

    def _vacate(self, opening: _Opening, holder: str) -> None:
        """What the holder needs the shift for stops everyone, unless they cannot work it anyway."""
        slot, before = opening.slot, self._schedules[holder]
        after = before.with_cell(slot.role, slot.date, None)
        opening.crew = [one for one in opening.crew if one != (holder, slot.role)]
        opening.shares[holder] = score_nurse(after)
        old, new = find_faults(before), find_faults(after)
        lasting = Faults(old.built_in, [breach for breach in old.breaches if breach.lasting])
        if any(lasting.since(new)):
            left = self._judge(slot, opening.crew).breaches
            known = opening.team.breaches
            known += [b for b in left if isinstance(b.rule, Pair) and b not in known]
        else:
            short = list(check_least_hours(before))
            opening.obstacles += new.since(old)
            opening.obstacles += (v for v in check_least_hours(after) if v not in short)

    def _try(self, before: Schedule, position: Position, opening: _Opening) -> Candidate:
        nurse, slot = before.nurse.id, opening.slot
        for stint in before.own:
            if stint.date == slot.date and stint.role in position.roles:
                busy = before.violation(
                    "H2", _BUSY, [slot.date], at=stint, shift=stint.shift.name, date=slot.date
                )
                return Candidate(nurse, (busy,), dict.fromkeys(self._objectives, 0))
        after = before.with_cell(slot.role, slot.date, slot.shift)
        team, was = self._judge(slot, [*opening.crew, (nurse, slot.role)]), opening.team
        obstacles = (
            *self._own_obstacles(before, after),
            *_broken_pins(after, position, slot),
            *(
                v
                for v in team.violations
                if v.rule == "H1" and not (v.missing or v in was.violations)
            ),
            *made_worse(was.breaches, team.breaches),
            *opening.obstacles,
        )
        shares = opening.shares | {nurse: score_nurse(after)}
        objectives = add_up(self.ward, shares.values(), self._team_costs + team.costs - was.costs)
        effect = {name: objectives[name] - value for name, value in self._objectives.items()}
        return Candidate(nurse, obstacles, effect)

    def _own_obstacles(self, before: Schedule, after: Schedule) -> Iterator[Violation]:
        if any(faults := find_faults(after)):
            if before.nurse.id not in self._faults:
                self._faults[before.nurse.id] = find_faults(before)
            yield from faults.since(self._faults[before.nurse.id])


def _broken_pins(after: Schedule, position: Position, slot: Slot) -> Iterator[Violation]:
    """A shift that is pinned in another of the position's roles could no longer be worked."""
    pinned = after.nurse.pinned
    roles = [role for role in position.roles if role == slot.role or pinned.get((slot.date, role))]
    return (v for v in check_pins(after) if v.date == slot.date and v.role in roles)
