"""Pins and required duties that break a rule whatever the rest of the roster holds."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from solver.advice.availability import Availability, Staff
from solver.advice.finding import Finding
from solver.advice.wording import names_of, quote_rules
from solver.clock import DAY
from solver.roster import Roster
from solver.rules import WEEKEND_REACH, Count, Pair, Run
from solver.scoring.breach import Breach
from solver.scoring.nurse import find_hard_breaches
from solver.scoring.rest import check_split_days
from solver.scoring.results import Violation
from solver.scoring.team import Crews, Team, crews_of
from solver.text import gettext_noop
from solver.text_parts import say
from solver.ward import Ward

_FIXED = gettext_noop("What is already fixed breaks a rule: %(reason)s")
_REQUIRED = gettext_noop("Keeping %(rules)s would break another rule: %(reason)s")


class PinClash(NamedTuple):
    """`mendable_on` is empty for too much work, which only taking a shift away can mend."""

    violation: Violation
    mendable_on: frozenset[date] = frozenset()


def find_pin_clashes(ward: Ward) -> list[PinClash]:
    """The violations that every roster has if it keeps the ward's pins."""
    return _clashes(Staff(_with_required_pinned(ward)), Team(ward))


def _with_required_pinned(ward: Ward) -> Ward:
    """A study day is as fixed as a pin, and so is the rest before it."""
    asked = tuple(
        replace(nurse, pinned={})
        for nurse in ward.nurses
        if nurse.pinned and any(isinstance(r, Count) and r.hard and r.least for r in nurse.rules)
    )
    nurses = dict(ward.nurse_by_id)
    for key, person in Staff(replace(ward, nurses=asked)).by_id.items() if asked else ():
        pins = nurses[key].pinned
        dates = {day for day, _role in pins}
        required = {(s.date, s.role): s.shift for s in person.required if s.date not in dates}
        nurses[key] = replace(nurses[key], pinned={**required, **pins})
    return replace(ward, nurses=tuple(nurses.values()))


def _clashes(staff: Staff, team: Team) -> list[PinClash]:
    own = [clash for person in staff.by_id.values() for clash in _own_clashes(person)]
    return [*own, *map(PinClash, _team_violations(staff, team))]


def check_pins(staff: Staff, team: Team) -> Iterator[Finding]:
    for found, _dates in _clashes(staff, team):
        message = say(_FIXED, reason=found.message)
        yield Finding("pin", message, True, found.date, found.nurse, found.role, found.shift)


def check_required(person: Availability) -> Iterator[Finding]:
    """One finding at most, since duties that recur would break the same rule each time."""
    if person.violations and not person.pin_violations:
        found, rules = person.violations[0], person.required.values()
        message = say(_REQUIRED, rules=quote_rules(person.ward, rules), reason=found.message)
        names = tuple(dict.fromkeys((*names_of(rules), found.rule)))
        yield Finding("conflict", message, True, found.date, person.nurse.id, rules=names)


def _own_clashes(person: Availability) -> Iterator[PinClash]:
    yield from map(PinClash, person.pin_violations)
    for violation in check_split_days(person.fixed):
        if all(_is_settled(person, day) for day in violation.dates):
            yield PinClash(violation)
    if all(choice.free for choice in person.choices.values()):
        return
    for breach in find_hard_breaches(person.fixed):
        if not breach.lasting and all(_is_settled(person, day) for day in _could_mend(breach)):
            yield PinClash(breach.violation, frozenset(_could_mend(breach)))


def _could_mend(breach: Breach) -> Iterator[date]:
    """A run can also be mended from the dates, or the weekends, beside it."""
    reach = 0
    if isinstance(breach.rule, Run):
        reach = 7 + WEEKEND_REACH if breach.rule.weekend else 1
    return (day + n * DAY for day in breach.violation.dates for n in range(-reach, reach + 1))


def _is_settled(person: Availability, day: date) -> bool:
    """Whether the nurse can be given nothing on this date beyond what is fixed."""
    return day not in person.choices or not person.choices[day].free


def _team_violations(staff: Staff, team: Team) -> Iterator[Violation]:
    rows = {
        (nurse, role): row
        for nurse, person in staff.by_id.items()
        for role, row in person.fixed.rows.items()
    }
    crews, ward = crews_of(staff.ward, Roster(rows)), staff.ward
    worked = [
        at for at, crew in crews.items() if crew and ward.runs_on(ward.shift_by_code[at[1]], at[0])
    ]
    verdict = team.judge(crews, worked)
    yield from (v for v in verdict.violations if v.rule == "H1" and not v.missing)
    for breach in verdict.breaches:
        if breach.rule.hard and (
            breach.lasting or _cannot_join(staff, breach) or _is_full(ward, crews, breach.violation)
        ):
            yield breach.violation


def _is_full(ward: Ward, crews: Crews, found: Violation) -> bool:
    """For a shift that lacks a skill or a group, and has no place left for anyone."""
    if found.nurse or found.date is None or found.shift is None:
        return False
    if ward.shift_by_code[found.shift].other_duty:
        return False
    turn = (found.date, found.shift)
    roles = [role for _, role in crews[turn]]
    return all(
        cover.maximum is not None and roles.count(key[2]) >= cover.maximum
        for key, cover in ward.cover.items()
        if key[:2] == turn
    )


def _cannot_join(staff: Staff, breach: Breach) -> bool:
    """For a nurse who works without the colleague that a pair asks for."""
    pair, found = breach.rule, breach.violation
    if not isinstance(pair, Pair) or found.date is None:
        return False
    absent = staff.by_id[pair.second if found.nurse == pair.first else pair.first]
    return all(slot.shift != found.shift for slot in absent.choices[found.date].slots)
