"""What rotations add to the ward file of a search.

A rotation is a plan and not a law, so the file that a roster is judged and published by has none.
"""

from collections.abc import Iterable
from datetime import date
from typing import Any, NamedTuple

import solver
from rosterweb.refusal import Refusal
from rosterweb.rosters.review import read_ward_file
from rosterweb.rosters.role_looks import look_up_roles
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.rotations.cells import Cell, GaveWay, cells_in
from rosterweb.rotations.fixing import fix
from rosterweb.rotations.places import Places, charge_roles
from rosterweb.rotations.preferring import as_rules
from rosterweb.wards.grouping import group_by
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period

WardFile = dict[str, Any]


class Rolled(NamedTuple):
    ward_file: WardFile
    gave_way: list[GaveWay]


def ward_file_to_search(ward: Ward, period: Period) -> WardFile:
    return add_rotations(build_ward_file(ward, period), ward, period).ward_file


def add_rotations(
    ward_file: WardFile, ward: Ward, period: Period, *, fixes_after: date = date.min
) -> Rolled:
    """The file's own pins win. Fixed rotations leave the dates up to `fixes_after` alone."""
    cells = [
        cell for cell in cells_in(ward, period) if cell.day > fixes_after or cell.rotation.weight
    ]
    try:
        places = Places(read_ward_file(ward_file), charge_roles(ward)) if cells else None
    except Refusal:
        # Whoever reads the file says what is wrong with it.
        places = None
    if places is None:
        return Rolled(ward_file, [])
    cells, gave_way = places.admit(cells)
    ward_file = _with_rules(ward_file, places.problem, (c for c in cells if c.rotation.weight))
    if fixed := [cell for cell in cells if cell.rotation.is_fixed]:
        pinned, clashing = fix(places, fixed, look_up_roles(ward))
        ward_file, gave_way = _with_pins(ward_file, pinned), gave_way + clashing
    return Rolled(ward_file, gave_way)


def add_preferred_rotations(ward_file: WardFile, ward: Ward, period: Period) -> WardFile:
    """For a draft, which is scored as a search scores it but is free to depart."""
    return add_rotations(ward_file, ward, period, fixes_after=date.max).ward_file


def _with_rules(ward_file: WardFile, problem: solver.Ward, cells: Iterable[Cell]) -> WardFile:
    by_nurse, nurses = group_by("nurse", cells), []
    for entry in ward_file["nurses"]:
        if added := list(as_rules(problem, by_nurse[entry["id"]])):
            own = entry.get("rules", {})
            entry = entry | {"rules": own | {"list": [*own.get("list", ()), *added]}}
        nurses.append(entry)
    return ward_file | {"nurses": nurses}


def _with_pins(ward_file: WardFile, pinned: solver.Ward) -> WardFile:
    nurses = []
    for entry in ward_file["nurses"]:
        pins = [
            {"date": day.isoformat(), "role": role, "shift": code}
            for (day, role), code in sorted(pinned.nurse_by_id[entry["id"]].pinned.items())
        ]
        nurses.append(entry | {"pinned": pins} if pins else entry)
    return ward_file | {"nurses": nurses}
