"""Who could take a shift, what stops the others, and what each choice would cost."""

import datetime
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from solver.advice.availability import Slot
from solver.errors import InputError
from solver.roster import Roster
from solver.scoring.cells import check_pins
from solver.scoring.nurse import find_hard_breaches, find_lasting_violations, score_nurse
from solver.scoring.rest import check_split_days
from solver.scoring.results import NurseScore, Violation
from solver.scoring.schedule import Schedule, rows_by_nurse
from solver.scoring.team import Crew, Team, crews_of
from solver.scoring.total import add_up, score
from solver.text import gettext_noop
from solver.ward import Ward

# What one unit of each objective weighs in the ranking, against a minute of missed hours.
_MINUTES_PER_UNIT = {
    "workload": 1,
    "close_nights": 200,
    "night_spread": 400,
    "watch_spread": 400,
    "wishes": 30,
    "cover": 30,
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
    """Each holder of the role: those who may take the shift first, and the best effect first.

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


class Vacancies:
    """One roster, prepared so that trying a nurse on a shift scores only that nurse again."""

    def __init__(self, ward: Ward, roster: Roster) -> None:
        self.ward = ward
        self._schedules = {
            nurse: Schedule(ward, ward.nurse_by_id[nurse], rows)
            for nurse, rows in rows_by_nurse(ward, roster).items()
        }
        self._shares = {nurse: score_nurse(own) for nurse, own in self._schedules.items()}
        self._known: dict[str, list[Violation]] = {}
        self._team, self._crews = Team(ward), crews_of(ward, roster)
        self._cover_cost = sum(self._team.cover_cost(*at, crew) for at, crew in self._crews.items())
        self.objectives = add_up(ward, self._shares.values(), self._cover_cost)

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
        found = [
            self._try(nurse.id, slot, baseline)
            for nurse in self.ward.nurses
            if nurse.position(slot.role) and only in (None, nurse.id)
        ]

        def rank(candidate: Candidate) -> tuple[int, int, int]:
            share = self._shares[candidate.nurse]
            cost = sum(weights[name] * change for name, change in candidate.effect.items())
            overtime = share.worked_minutes[slot.role] - share.required_minutes[slot.role]
            return len(candidate.obstacles), cost, overtime

        return tuple(sorted(found, key=rank))

    def _try(self, nurse: str, slot: Slot, baseline: Mapping[str, int]) -> Candidate:
        before = self._schedules[nurse]
        for stint in before.own:
            if (stint.date, stint.role) == (slot.date, slot.role):
                busy = before.violation(
                    "H2", _BUSY, [slot.date], at=stint, shift=stint.shift.name, date=slot.date
                )
                return Candidate(nurse, (busy,), dict.fromkeys(baseline, 0))
        after = before.with_cell(slot.role, slot.date, slot.shift)
        crew = [*self._crews[slot.date, slot.shift], (nurse, slot.role)]
        obstacles = (
            *self._own_obstacles(before, after, slot),
            *self._team_obstacles(nurse, slot, crew),
        )
        objectives = self._objectives_with(nurse, score_nurse(after), slot, crew)
        effect = {name: objectives[name] - baseline[name] for name in baseline}
        return Candidate(nurse, obstacles, effect)

    def _objectives_with(
        self, nurse: str, share: NurseScore, slot: Slot, crew: Crew
    ) -> dict[str, int]:
        at = (slot.date, slot.shift)
        change = self._team.cover_cost(*at, crew) - self._team.cover_cost(*at, self._crews[at])
        return add_up(
            self.ward, (self._shares | {nurse: share}).values(), self._cover_cost + change
        )

    def _own_obstacles(self, before: Schedule, after: Schedule, slot: Slot) -> Iterator[Violation]:
        """What the shift breaks or makes worse. Faults that it leaves alone do not count."""
        nurse = before.nurse.id
        if nurse not in self._known:
            self._known[nurse] = [*find_lasting_violations(before), *check_split_days(before)]
        for violation in (*find_lasting_violations(after), *check_split_days(after)):
            if violation not in self._known[nurse]:
                yield violation
        yield from (v for v in check_pins(after) if (v.date, v.role) == (slot.date, slot.role))
        old, new = find_hard_fragments(before), find_hard_fragments(after)
        growth: Counter[str] = Counter()
        for sign, breaches in ((-1, old), (1, new)):
            for violation, amount in breaches:
                growth[violation.rule] += sign * amount
        yield from (b.violation for b in new if b not in old and growth[b.violation.rule] > 0)

    def _team_obstacles(self, nurse: str, slot: Slot, crew: Crew) -> Iterator[Violation]:
        at = (slot.date, slot.shift)
        known = list(self._team.violations(*at, self._crews[at]))
        skills = self.ward.nurse_by_id[nurse].skills
        for violation in self._team.violations(*at, crew):
            eased = violation.missing or violation.message.values.get("skill") in skills
            if not eased and violation not in known:
                yield violation
