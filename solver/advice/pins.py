"""Pins that break a rule whatever the rest of the roster holds."""

from collections.abc import Iterator
from datetime import date

from solver.advice.availability import Availability, Staff
from solver.advice.finding import Finding
from solver.roster import Roster
from solver.scoring.rest import check_split_days
from solver.scoring.results import Violation
from solver.scoring.team import Team, crews_of
from solver.text import gettext_noop
from solver.text_parts import say

_FIXED = gettext_noop("What is already fixed breaks a rule: %(reason)s")


def check_pins(staff: Staff) -> Iterator[Finding]:
    own = (v for person in staff.by_id.values() for v in _own_violations(person))
    for found in (*own, *_team_violations(staff)):
        message = say(_FIXED, reason=found.message)
        yield Finding("pin", message, True, found.date, found.nurse, found.role, found.shift)


def _own_violations(person: Availability) -> Iterator[Violation]:
    yield from person.pin_violations
    for violation in check_split_days(person.fixed):
        if all(_is_settled(person, day) for day in violation.dates):
            yield violation


def _is_settled(person: Availability, day: date) -> bool:
    """Whether the nurse can be given nothing on this date beyond their pins."""
    return all((day, slot.role) in person.nurse.pinned for slot in person.slots.get(day, ()))


def _team_violations(staff: Staff) -> Iterator[Violation]:
    ward, team = staff.ward, Team(staff.ward)
    pinned = Roster(
        {
            (nurse, role): row
            for nurse, person in staff.by_id.items()
            for role, row in person.fixed.rows.items()
        }
    )
    verdict = team.judge(crews_of(ward, pinned))
    yield from (v for v in verdict.violations if v.rule == "H1" and not v.missing)
