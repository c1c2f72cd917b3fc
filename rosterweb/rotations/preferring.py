"""A preferred rotation's cells as a nurse's own rules."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _

import solver
from rosterweb.rotations.cells import Cell
from rosterweb.rotations.models import Rotation
from rosterweb.rules.language import Rule


def as_rules(problem: solver.Ward, cells: Iterable[Cell]) -> Iterator[Rule]:
    """One for each shift and one for the days off, however long the period is.

    They add to `patterns`, so a departure is not a refused wish.
    """
    dates: dict[tuple[Rotation, str | None], list[str]] = defaultdict(list)
    for cell in cells:
        dates[cell.rotation, cell.code].append(cell.day.isoformat())
    for (rotation, code), days in dates.items():
        what = problem.shift_by_code[code].name if code else _("Day off")
        name = _("Rotation %(name)s: %(shift)s") % {"name": rotation.name, "shift": what}
        shared = {"name": name, "weight": rotation.weight, "dates": {"list": days}}
        yield _departure(problem, code) | shared


def _departure(problem: solver.Ward, code: str | None) -> Rule:
    if code is None:
        return {"form": "pattern", "sequences": [["duty"]]}
    # The search gives an other duty only where a count asks for it.
    if problem.shift_by_code[code].other_duty:
        return {"form": "count", "of": {"code": code}, "per": "day", "min": 1}
    return {"form": "pattern", "sequences": [[[{"other_than": [code]}, "other_duty", "off"]]]}
