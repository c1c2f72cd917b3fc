"""Who could take a shift, what stops the others, and what each choice would cost."""

import datetime
from collections import ChainMap, Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from solver.advice.slots import Slot
from solver.errors import InputError
from solver.roster import Roster
from solver.scoring.breach import Breach
from solver.scoring.cells import check_cells, check_most_hours, check_pins
from solver.scoring.nurse import find_hard_breaches, score_nurse
from solver.scoring.rest import check_overlaps, check_split_days
from solver.scoring.results import Violation
from solver.scoring.schedule import Schedule, rows_by_nurse
from solver.scoring.team import Team, Verdict, crews_of
from solver.scoring.total import add_up, score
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
    day, vacated = ward.dates.index(date), roster
    row = roster.rows.get((replacing, role)) if replacing else None
    if replacing and row and row[day] == shift:
        vacated = roster.with_cell(replacing, role, day, None)
    vacancies = Vacancies(ward, vacated)
    baseline = vacancies.objectives if vacated is roster else score(ward, roster).objectives
    candidates = vacancies.candidates(Slot(date, shift, role), baseline)
    return tuple(candidate for candidate in candidates if candidate.nurse != replacing)


def explain_gaps(ward: Ward, roster: Roster, *, nurse: str | None = None) -> tuple[Gap, ...]:
    """Each shift with unfilled places, in order of date, and who is ruled out by what.

    With `nurse`, nobody else is tried.
    """
    vacancies = Vacancies(ward, roster)
    return tuple(
        Gap(*slot, missing, vacancies.candidates(slot, vacancies.objectives, nurse))
        for slot, missing in vacancies.unfilled().items()
    )


class _Faults(NamedTuple):
    """One nurse's: of the built-in rules that a further shift can break, and of their own."""

    built_in: list[Violation]
    breaches: list[Breach]


def _find_faults(schedule: Schedule) -> _Faults:
    checks = (check_cells, check_overlaps, check_most_hours, check_split_days)
    built_in = [violation for check in checks for violation in check(schedule)]
    return _Faults(built_in, list(find_hard_breaches(schedule)))


def _made_worse(before: list[Breach], after: list[Breach]) -> Iterator[Violation]:
    """A breach that the shift eases has a new message too, so amounts decide."""
    growth: Counter[int] = Counter()
    for sign, breaches in ((-1, before), (1, after)):
        for breach in (breach for breach in breaches if not breach.lasting):
            growth[id(breach.rule)] += sign * breach.amount
    for breach in after:
        is_worse = breach.lasting or growth[id(breach.rule)] > 0
        if breach.rule.hard and is_worse and breach not in before:
            yield breach.violation


class Vacancies:
    """One roster, prepared so that trying a nurse on a shift scores only that nurse again."""

    def __init__(self, ward: Ward, roster: Roster) -> None:
        self.ward = ward
        self._schedules = {
            nurse: Schedule(ward, ward.nurse_by_id[nurse], rows)
            for nurse, rows in rows_by_nurse(ward, roster).items()
        }
        self._shares = {nurse: score_nurse(own) for nurse, own in self._schedules.items()}
        self._known: dict[str, _Faults] = {}
        self._team, self._crews = Team(ward), crews_of(ward, roster)
        self._team_costs = self._team.judge(self._crews).costs
        self.objectives = add_up(ward, self._shares.values(), self._team_costs)

    def unfilled(self) -> dict[Slot, int]:
        missing = {
            Slot(day, code, role): cover.minimum
            - [r for _, r in self._crews[day, code]].count(role)
            for (day, code, role), cover in self.ward.cover.items()
        }
        return {slot: count for slot, count in missing.items() if count > 0}

    def candidates(
        self, slot: Slot, baseline: Mapping[str, int], only: str | None = None
    ) -> tuple[Candidate, ...]:
        weights = dict(_MINUTES_PER_UNIT)
        if self.ward.workload == "rms":
            # A mean moves by about one position's share of a change.
            weights["workload"] = len(self.ward.nurses)
        turn = slot.date, slot.shift
        team = self._team.judge(self._crews, [turn])
        ranked = []
        for nurse in self.ward.nurses:
            position = nurse.position(slot.role)
            if position and only in (None, nurse.id):
                found = self._try(self._schedules[nurse.id], position, slot, team, baseline)
                cost = sum(weights[name] * change for name, change in found.effect.items())
                worked = self._shares[nurse.id].worked_minutes[position.role]
                overtime = worked - position.required_minutes
                ranked.append(((len(found.obstacles), cost, overtime), found))
        return tuple(found for _, found in sorted(ranked, key=lambda entry: entry[0]))

    def _try(
        self,
        before: Schedule,
        position: Position,
        slot: Slot,
        team_before: Verdict,
        baseline: Mapping[str, int],
    ) -> Candidate:
        nurse, turn = before.nurse.id, (slot.date, slot.shift)
        for stint in before.own:
            if stint.date == slot.date and stint.role in position.roles:
                busy = before.violation(
                    "H2", _BUSY, [slot.date], at=stint, shift=stint.shift.name, date=slot.date
                )
                return Candidate(nurse, (busy,), dict.fromkeys(baseline, 0))
        after = before.with_cell(slot.role, slot.date, slot.shift)
        crews = ChainMap({turn: [*self._crews[turn], (nurse, slot.role)]}, self._crews)
        team = self._team.judge(crews, [turn])
        obstacles = (
            *self._own_obstacles(before, after, slot),
            *(v for v in team.violations if _is_over(v) and v not in team_before.violations),
            *_made_worse(team_before.breaches, team.breaches),
        )
        costs = self._team_costs + team.costs - team_before.costs
        shares = self._shares | {nurse: score_nurse(after)}
        objectives = add_up(self.ward, shares.values(), costs)
        effect = {name: objectives[name] - baseline[name] for name in baseline}
        return Candidate(nurse, obstacles, effect)

    def _own_obstacles(self, before: Schedule, after: Schedule, slot: Slot) -> Iterator[Violation]:
        """What the shift breaks or makes worse. Faults that it leaves alone do not count."""
        if any(new := _find_faults(after)):
            if before.nurse.id not in self._known:
                self._known[before.nurse.id] = _find_faults(before)
            old = self._known[before.nurse.id]
            yield from (violation for violation in new.built_in if violation not in old.built_in)
            yield from _made_worse(old.breaches, new.breaches)
        position = before.nurse.position(slot.role)
        for violation in check_pins(after):
            # A shift that is pinned in another role of the position could no longer be worked.
            is_pinned_on = before.nurse.pinned.get((slot.date, violation.role or ""))
            is_beside = is_pinned_on and position and violation.role in position.roles
            if violation.date == slot.date and (violation.role == slot.role or is_beside):
                yield violation


def _is_over(violation: Violation) -> bool:
    return violation.rule == "H1" and not violation.missing
