"""A fixed rotation's cells as pins, less those that no legal roster could keep."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date

from django.utils.translation import gettext as _

import solver
from rosterweb.rotations.cells import Cell, GaveWay
from rosterweb.rotations.places import Places
from rosterweb.wards.grouping import group_by
from rosterweb.wards.wording import say


def fix(
    places: Places, cells: Iterable[Cell], role_names: Mapping[str, object]
) -> tuple[solver.Ward, list[GaveWay]]:
    """The period with admitted cells pinned. Pins that it has already stay, and come first."""
    nurses = places.problem.nurse_by_id
    held = {(key, day) for key, nurse in nurses.items() for day, _role in nurse.pinned}
    left = [cell for cell in cells if (cell.nurse, cell.day) not in held]
    gave_way: list[GaveWay] = []
    unchecked = {cell.nurse for cell in left}
    while True:
        roles, surplus = places.share_out(left)
        pinned = with_pins(places.problem, left, roles)
        # Whoever gives way to a rule leaves a place, so the cover comes second.
        found = _breaking(pinned, unchecked, left, role_names) or {
            cell: GaveWay(cell, "cover", _no_room(pinned, cell)) for cell in surplus
        }
        if not found:
            return pinned, gave_way
        gave_way += found.values()
        left = [cell for cell in left if cell not in found]
        unchecked = {cell.nurse for cell in found}


def with_pins(
    problem: solver.Ward, cells: Iterable[Cell], roles: Mapping[Cell, str]
) -> solver.Ward:
    """A cell holds the nurse's whole date, so their other rows are pinned as off."""
    by_nurse = group_by("nurse", cells)
    nurses = []
    for nurse in problem.nurses:
        pins = {
            (cell.day, role): cell.code if roles.get(cell) == role else None
            for cell in by_nurse[nurse.id]
            for role in nurse.roles
        }
        nurses.append(replace(nurse, pinned=pins | dict(nurse.pinned)))
    return replace(problem, nurses=tuple(nurses))


def _breaking(
    problem: solver.Ward, keys: Collection[str], cells: list[Cell], role_names: Mapping[str, object]
) -> dict[Cell, GaveWay]:
    nurses = tuple(nurse for nurse in problem.nurses if nurse.id in keys)
    by_nurse = group_by("nurse", cells)
    found: dict[Cell, GaveWay] = {}
    for clash in solver.find_pin_clashes(replace(problem, nurses=nurses, team_rules=())):
        violation = clash.violation
        own = by_nurse[violation.nurse]
        # What has given way already may have mended this too. The next round shows it.
        if not any(cell in found for cell in _on(own, violation.dates)):
            reason = _("It would break a rule: %(rule)s") % {
                "rule": say(violation.message, role_names)
            }
            for cell in _to_free(own, violation.dates, clash.mendable_on):
                found[cell] = GaveWay(cell, violation.rule, reason)
    return found


def _to_free(
    own: list[Cell], dates: Collection[date], mendable_on: Collection[date]
) -> Iterator[Cell]:
    """For too much work, one shift. For too little, the search is given the dates around it."""
    if mendable_on:
        yield from _on(own, mendable_on)
    else:
        yield from [cell for cell in _on(own, dates) if cell.code][:1]


def _on(own: list[Cell], dates: Collection[date]) -> list[Cell]:
    """A limit on the period's hours has no dates, and is met from its end."""
    return sorted(
        (cell for cell in own if not dates or cell.day in dates),
        key=lambda cell: cell.day,
        reverse=not dates,
    )


def _no_room(problem: solver.Ward, cell: Cell) -> str:
    name = problem.shift_by_code[cell.code or ""].name
    return _("The cover allows no more people on %(shift)s.") % {"shift": name}
