"""Who could take a shift, what stops the others, and what each choice would cost."""

import datetime
from collections import ChainMap, Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from solver.advice.effects import Effect, cost_of
from solver.advice.faults import Faults, find_faults, made_worse
from solver.advice.reaches import Reaches
from solver.advice.row_trials import RowTrials
from solver.advice.slots import Slot
from solver.errors import InputError
from solver.files.dates import period_of
from solver.roster import Roster
from solver.rules import GroupCover, Pair
from solver.scoring.cells import check_least_hours
from solver.scoring.nurse import score_nurse
from solver.scoring.results import NurseScore, Violation
from solver.scoring.schedule import Schedule, rows_by_nurse
from solver.scoring.team import Crew, Team, Verdict, crews_of
from solver.scoring.total import add_up
from solver.ward import Position, Ward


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


class _Joined(NamedTuple):
    """What the team's rules say once somebody has taken a place."""

    obstacles: list[Violation]
    costs: Counter[str]


@dataclass
class _Opening:
    """A place, with the `crew` that remains once its holder, if any, has `left` it.

    `team` is the verdict to compare with, and `obstacles` hold whoever takes the place.
    """

    slot: Slot
    crew: Crew
    team: Verdict
    left: dict[str, NurseScore] = field(default_factory=dict)
    obstacles: list[Violation] = field(default_factory=list)
    # By whatever the team's rules can tell nurses apart by.
    joined: dict[object, _Joined] = field(default_factory=dict)


class Vacancies:
    """One roster, prepared so that trying a nurse on a shift scores only that nurse again."""

    def __init__(self, ward: Ward, roster: Roster) -> None:
        self.ward, reaches = ward, Reaches(period_of(ward), ward.week)
        self._rows = {
            nurse: RowTrials(Schedule(ward, ward.nurse_by_id[nurse], rows), reaches)
            for nurse, rows in rows_by_nurse(ward, roster).items()
        }
        self._team, self._crews = Team(ward), crews_of(ward, roster)
        self._no_effect = dict.fromkeys(ward.objectives, 0)
        paired = {nurse for pair in self._team.pairs for nurse in (pair.first, pair.second)}
        groups = {rule.people for rule in ward.team_rules if isinstance(rule, GroupCover)}
        self._standing = {
            nurse: nurse if nurse in paired else tuple(nurse in group for group in groups)
            for nurse in self._rows
        }

    @cached_property
    def _shares(self) -> dict[str, NurseScore]:
        return {nurse: score_nurse(row.schedule) for nurse, row in self._rows.items()}

    @cached_property
    def _team_costs(self) -> Counter[str]:
        return self._team.judge(self._crews).costs

    @cached_property
    def _objectives(self) -> dict[str, int]:
        return add_up(self.ward, self._shares.values(), self._team_costs)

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
        crew = self._crews[slot.date, slot.shift]
        opening = _Opening(slot, crew, self._judge(slot, crew))
        if replacing and (replacing, slot.role) in crew:
            self._vacate(opening, replacing)
        ranked = []
        for nurse in self.ward.nurses:
            position = nurse.position(slot.role)
            if position and only in (None, nurse.id) and nurse.id != replacing:
                row = self._rows[nurse.id]
                found = self._try(row, position, opening)
                cost = 0 if found.obstacles else cost_of(found.effect, self.ward)
                ranked.append(((len(found.obstacles), cost, row.overtime[position.role]), found))
        return tuple(found for _, found in sorted(ranked, key=lambda entry: entry[0]))

    def _judge(self, slot: Slot, crew: Crew) -> Verdict:
        turn = slot.date, slot.shift
        return self._team.judge(ChainMap({turn: crew}, self._crews), [turn])

    def _vacate(self, opening: _Opening, holder: str) -> None:
        """What the holder needs the shift for stops everyone, unless they cannot work it anyway."""
        slot, before = opening.slot, self._rows[holder].schedule
        after = before.with_cell(slot.role, slot.date, None)
        opening.crew = [one for one in opening.crew if one != (holder, slot.role)]
        opening.left[holder] = score_nurse(after)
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

    def _try(self, row: RowTrials, position: Position, opening: _Opening) -> Candidate:
        nurse, slot = row.schedule.nurse.id, opening.slot
        if busy := row.busy(slot.date, position):
            return Candidate(nurse, busy, self._no_effect)
        team = self._judge_with(nurse, opening)
        obstacles = (*row.obstacles(slot, position), *team.obstacles)
        return Candidate(nurse, obstacles, Effect(self._effect, nurse, opening))

    def _judge_with(self, nurse: str, opening: _Opening) -> _Joined:
        slot, was = opening.slot, opening.team
        # A nurse who is on the shift in another role is counted once only.
        key = self._standing[nurse], self._rows[nurse].has(slot.date, slot.shift)
        if key not in opening.joined:
            team = self._judge(slot, [*opening.crew, (nurse, slot.role)])
            over = (v for v in team.violations if v.rule == "H1" and not v.missing)
            obstacles = [
                *(violation for violation in over if violation not in was.violations),
                *made_worse(was.breaches, team.breaches),
                *opening.obstacles,
            ]
            opening.joined[key] = _Joined(obstacles, team.costs)
        return opening.joined[key]

    def _effect(self, nurse: str, opening: _Opening) -> dict[str, int]:
        slot = opening.slot
        after = self._rows[nurse].schedule.with_cell(slot.role, slot.date, slot.shift)
        shares = self._shares | opening.left | {nurse: score_nurse(after)}
        costs = self._team_costs + self._judge_with(nurse, opening).costs - opening.team.costs
        objectives = add_up(self.ward, shares.values(), costs)
        return {name: objectives[name] - value for name, value in self._objectives.items()}
