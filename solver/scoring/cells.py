"""Rules that one cell breaks by itself: H6, H7, contract, leave and pin."""

from collections.abc import Iterator

from solver.scoring.results import Violation
from solver.scoring.schedule import Schedule, Stint
from solver.text import gettext_noop

_ON_FREE_DAY = gettext_noop(
    "%(nurse)s has %(shift)s on %(date)s, but that shift runs only on working days."
)
_ON_WORKING_DAY = gettext_noop(
    "%(nurse)s has %(shift)s on %(date)s, but that shift runs only at weekends and on holidays."
)
_ROLE_NOT_HELD = gettext_noop(
    "%(nurse)s has %(shift)s on %(date)s as %(role)s, but does not hold that role."
)
_SHIFT_NOT_ALLOWED = gettext_noop(
    "%(nurse)s has %(shift)s on %(date)s, but their contract does not include that shift."
)
_OFF_CONTRACT = gettext_noop(
    "%(nurse)s has %(shift)s on %(date)s, but has no contract as %(role)s on that date."
)
_ON_LEAVE = gettext_noop("%(nurse)s has %(shift)s on %(date)s, but is on leave that day.")
_INTO_LEAVE = gettext_noop(
    "%(nurse)s has %(shift)s on %(date)s, which runs into their leave the next day."
)
_PINNED_OFF = gettext_noop("%(nurse)s is pinned as off on %(date)s, but has a shift.")
_PINNED_ON = gettext_noop("%(nurse)s is pinned to %(shift)s on %(date)s, but does not have it.")


def check_cells(schedule: Schedule) -> Iterator[Violation]:
    for stint in schedule.own:
        for rule, template in _faults(schedule, stint):
            yield schedule.violation(
                rule, template, [stint.date], at=stint, shift=stint.shift.name, date=stint.date
            )


def _faults(schedule: Schedule, stint: Stint) -> Iterator[tuple[str, str]]:
    if not schedule.ward.runs_on(stint.shift, stint.date):
        yield ("H6", _ON_FREE_DAY) if stint.shift.on == "workdays" else ("H7", _ON_WORKING_DAY)
    position = schedule.nurse.position(stint.role)
    if position is None:
        yield "contract", _ROLE_NOT_HELD
    elif stint.shift.code not in position.shifts:
        yield "contract", _SHIFT_NOT_ALLOWED
    elif stint.date in position.off_contract:
        yield "contract", _OFF_CONTRACT
    if not schedule.nurse.leave.isdisjoint(stint.span.touches):
        yield "leave", _ON_LEAVE if stint.date in schedule.nurse.leave else _INTO_LEAVE


def check_pins(schedule: Schedule) -> Iterator[Violation]:
    ward = schedule.ward
    for (day, role), code in schedule.nurse.pinned.items():
        if schedule.rows[role][(day - ward.start).days] == code:
            continue
        if code is None:
            yield schedule.violation("pin", _PINNED_OFF, [day], role=role, date=day)
        else:
            name = ward.shift_by_code[code].name
            yield schedule.violation("pin", _PINNED_ON, [day], role=role, date=day, shift=name)
