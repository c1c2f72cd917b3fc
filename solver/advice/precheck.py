"""Everything that counting can show about a ward, with no search for a roster."""

from collections.abc import Iterator

from solver.advice import groups, hours, people, pins
from solver.advice.availability import Staff
from solver.advice.conflicts import nurses, teams
from solver.advice.demands import list_demands
from solver.advice.finding import Finding
from solver.advice.scopes import check_scope, list_scopes
from solver.scoring.team import Team
from solver.ward import Ward

# For the search among one nurse's rules. Pages wait for this, so it gets few.
_STEPS = 40_000


def precheck(ward: Ward) -> tuple[Finding, ...]:
    """Proofs that no legal roster exists, then warnings. No proof does not mean that one does."""
    findings = list(_find(Staff(ward), Team(ward)))
    findings.sort(key=lambda f: (not f.proves_impossible, f.date is not None, f.date))
    return tuple(findings)


def _find(staff: Staff, team: Team) -> Iterator[Finding]:
    pinned = list(pins.check_pins(staff, team))
    yield from pinned
    yield from _find_conflicts(staff, {found.nurse for found in pinned})
    yield from people.check_shifts(staff)
    needs = [need for need in team.needs if need.rule.hard]
    yield from teams.check_clashes(staff.ward, needs)
    yield from (found for _, found in groups.check_needs(staff, needs))
    scopes = list_scopes(staff)
    everything = [scope for scope in scopes if len(scope.slots) == len(staff.open_slots)]
    # For the cover as a whole, adding up hours shows more than counting shifts.
    of_hours = [s for s in everything if all(rule.unit == "minutes" for rule in s.rules.values())]
    for demand in list_demands(staff, team.needs):
        short = list(people.check_dates(staff, demand))
        yield from short
        for scope in scopes:
            if demand.rules or scope not in of_hours:
                yield from check_scope(staff, demand, scope, [found.date for found in short])
    yield from hours.check_hours(staff, [days for scope in everything for days in scope.windows])


def _find_conflicts(staff: Staff, reported: set[str | None]) -> Iterator[Finding]:
    """Those of the rules alone, and then those that come of a nurse's circumstances."""
    general = list(nurses.check_nurses(staff.ward, lambda: staff, _STEPS, warnings=False))
    required = [found for person in staff.by_id.values() for found in pins.check_required(person)]
    reported = reported | {found.nurse for found in required}
    yield from general
    for found in (*required, *nurses.check_minimums(staff, _STEPS, but=reported)):
        if not any(set(found.rules) & set(other.rules) for other in general):
            yield found
