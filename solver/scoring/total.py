"""A whole roster's violations and objectives."""

from collections.abc import Collection, Iterable, Mapping
from math import isqrt

from solver.roster import Roster
from solver.scoring.nurse import find_violations, score_nurse
from solver.scoring.results import NurseScore, Score, Violation
from solver.scoring.schedule import Schedule, rows_by_nurse
from solver.scoring.team import Team, crews_of
from solver.ward import Ward, Workload


def score(ward: Ward, roster: Roster) -> Score:
    """Score a roster from scratch. Violations come in order of date, the undated ones last."""
    violations: list[Violation] = []
    nurses = {}
    for nurse_id, rows in rows_by_nurse(ward, roster).items():
        schedule = Schedule(ward, ward.nurse_by_id[nurse_id], rows)
        violations += find_violations(schedule)
        nurses[nurse_id] = score_nurse(schedule)
    team = Team(ward).judge(crews_of(ward, roster))
    violations += team.violations
    violations.sort(key=lambda violation: (violation.date is None, violation.date))
    objectives = add_up(ward, nurses.values(), team.costs)
    return Score(objectives, tuple(violations), nurses, tuple(team.unmet))


def add_up(ward: Ward, nurses: Collection[NurseScore], team: Mapping[str, int]) -> dict[str, int]:
    """The ward's objectives from each nurse's share, and the team's costs by objective."""
    misses = [
        abs(nurse.worked_minutes[role] - required)
        for nurse in nurses
        for role, required in nurse.required_minutes.items()
    ]
    values = {
        "workload": _workload(ward.workload, misses),
        "close_nights": sum(nurse.close_nights for nurse in nurses),
        "night_spread": _spread(nurse.night_excess for nurse in nurses),
        "watch_spread": _spread(nurse.watch_excess for nurse in nurses),
        "wishes": sum(nurse.wishes for nurse in nurses),
        "cover": sum(nurse.cover for nurse in nurses),
        "patterns": sum(nurse.patterns for nurse in nurses),
        "weekend_spread": _spread(nurse.weekend_excess for nurse in nurses),
    }
    return {name: values[name] + team.get(name, 0) for name in ward.objectives}


def _workload(kind: Workload, misses: list[int]) -> int:
    if kind == "total" or not any(misses):
        return sum(misses)
    if kind == "worst":
        return max(misses)
    # Both roundings go up, in integers, so no float decides a tie.
    mean_square = -(-sum(miss * miss for miss in misses) // len(misses))
    return isqrt(mean_square - 1) + 1


def _spread(excesses: Iterable[int | None]) -> int:
    eligible = [excess for excess in excesses if excess is not None]
    return max(eligible) - min(eligible) if eligible else 0
