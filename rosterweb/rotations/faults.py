"""What is wrong with a cycle itself, found by trying it on a ward where nothing disturbs it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from copy import copy
from datetime import date
from math import lcm
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

import solver
from rosterweb.rosters.review import read_ward_file
from rosterweb.rosters.role_looks import look_up_roles
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.rosters.ward_file.reach import HISTORY
from rosterweb.rotations.cells import Cell, followers_in, roll
from rosterweb.rotations.fixing import with_pins
from rosterweb.rotations.models import MOST_DAYS, OPEN, Follower, Rotation
from rosterweb.rotations.places import Places, charge_roles
from rosterweb.wards.grouping import group_by
from rosterweb.wards.models import Nurse, Ward
from rosterweb.wards.periods import DAY, Period, dates_between
from rosterweb.wards.wording import say, short_date

STAND_IN = 0
LASTING_KEYS = ("id", "name", "contract", "rules", "skills")
POSITION_KEYS = ("role", "required_minutes", "shifts", "other_roles")


class Fault(NamedTuple):
    kind: object
    nurse: str | None
    message: str


def find_faults(ward: Ward, rotation: Rotation, followers: Sequence[Follower]) -> list[str]:
    """The first case of each. Neither need be saved. Raises Refusal if the ward is unfinished."""
    cases: dict[object, list[Fault]] = defaultdict(list)
    for fault in Trial(ward, rotation, followers).faults():
        cases[fault.kind].append(fault)
    lines = []
    for same in cases.values():
        others = len({fault.nurse for fault in same}) - 1
        more = ngettext(
            "The same goes for %(count)d other nurse.",
            "The same goes for %(count)d other nurses.",
            others,
        )
        lines.append(f"{same[0].message} {more % {'count': others}}" if others else same[0].message)
    return lines


class Trial:
    def __init__(self, ward: Ward, rotation: Rotation, followers: Sequence[Follower]) -> None:
        self._rotation = rotation = copy(rotation)
        self._start = rotation.day_nearest(ward.today())
        # However soon it ends, a whole cycle is tried.
        self._last_day, rotation.last_day = rotation.last_day or date.max, None
        period = ward.periods.of(self._start)
        # Some rules count by the period, so it is tried in stretches of that length.
        self._days = ward.periods.uncut(period).days
        # By then, each day of the cycle has fallen on each weekday that it can.
        self._span = min(lcm(len(rotation.days), 7), MOST_DAYS) + 7
        self._charges, self._role_names = charge_roles(ward), look_up_roles(ward)
        self._file = _undisturbed(build_ward_file(ward, period, carries_over=False))
        present = {entry["id"] for entry in self._file["nurses"]}
        offsets = {one.nurse_id: one.offset for one in followers if one.nurse.key in present}
        if not offsets:
            offsets[STAND_IN] = 0
            self._file["nurses"].append(_stand_in(self._file, set(self._charges.values())))
        self._own = [
            Follower(rotation=rotation, nurse_id=pk, offset=n) for pk, n in offsets.items()
        ]
        reach = Period(self._start, self._start + (self._span + self._days) * DAY)
        self._others = [one for one in followers_in(ward, reach) if one.rotation_id != rotation.pk]

    def faults(self) -> Iterator[Fault]:
        for step in range(0, self._span, self._days):
            first = self._start + step * DAY
            before = dates_between(first - HISTORY, first - DAY)
            places = self._stretch(first, roll(self._own, before))
            cells, barred = places.admit(roll(self._own, places.problem.dates))
            for cell, kind, reason in barred:
                where = {"nurse": places.problem.nurse_by_id[cell.nurse].name, "reason": reason}
                words = _("%(nurse)s, %(dates)s. %(reason)s")
                yield Fault(kind, cell.nurse, words % (where | {"dates": short_date(cell.day)}))
            yield from self._over_cover(places, cells)
            # In history an open day would pass for a day off, and so could look like too little
            # work. That is then sought with no history, in a stretch across the end of this one.
            is_known = OPEN not in self._rotation.days and before[0] >= self._rotation.first_day
            yield from self._clashes(places, only_too_much=not is_known)
            if not is_known:
                yield from self._clashes(self._stretch(first + self._days // 2 * DAY, []))

    def _stretch(self, first: date, history: list[Cell]) -> Places:
        worked = group_by("nurse", (cell for cell in history if cell.code))
        nurses = [
            entry | {"history": [_as_duty(cell, entry) for cell in worked[entry["id"]]]}
            for entry in self._file["nurses"]
        ]
        moved = {"start": first.isoformat(), "days": self._days, "nurses": nurses}
        return Places(read_ward_file(self._file | moved), self._charges)

    def _clashes(self, places: Places, *, only_too_much: bool = False) -> Iterator[Fault]:
        cells = places.admit(roll(self._own, places.problem.dates))[0]
        pinned = with_pins(places.problem, cells, places.share_out(cells)[0])
        keys = {None, *(cell.nurse for cell in cells)}
        for found, mendable_on in solver.find_pin_clashes(pinned):
            if found.rule != "H1" and found.nurse in keys and not (only_too_much and mendable_on):
                yield Fault(found.rule, found.nurse, say(found.message, self._role_names))

    def _over_cover(self, places: Places, cells: list[Cell]) -> Iterator[Fault]:
        own = {(cell.day, cell.code) for cell in cells if cell.day <= self._last_day}
        keys = {cell.nurse for cell in cells}
        others = [one for one in roll(self._others, places.problem.dates) if one.nurse not in keys]
        # The stand-in would take the place of a real follower of another rotation.
        others = [] if Nurse.key_of(STAND_IN) in keys else places.admit(others)[0]
        surplus = Counter((cell.day, cell.code) for cell in places.share_out(cells + others)[1])
        for (day, code), count in sorted(surplus.items()):
            if code and (day, code) in own:
                words = ngettext(
                    "On %(date)s, rotations put %(count)d person more on %(shift)s than its cover "
                    "allows.",
                    "On %(date)s, rotations put %(count)d people more on %(shift)s than its cover "
                    "allows.",
                    count,
                )
                name = places.problem.shift_by_code[code].name
                values = {"date": short_date(day), "count": count, "shift": name}
                yield Fault(("cover", code), None, words % values)


def _undisturbed(ward_file: dict[str, Any]) -> dict[str, Any]:
    """Without what belongs to certain dates: holidays, leave, other periods and their hours."""
    nurses = [
        {key: entry[key] for key in LASTING_KEYS if key in entry}
        | {"positions": [{k: p[k] for k in POSITION_KEYS if k in p} for p in entry["positions"]]}
        for entry in ward_file["nurses"]
    ]
    usual = {
        key: [entry for entry in ward_file[key] if "date" not in entry]
        for key in ("cover", "skill_cover")
    }
    return ward_file | usual | {"holidays": [], "nurses": nurses}


def _stand_in(ward_file: dict[str, Any], charges: set[str]) -> dict[str, Any]:
    """Until somebody joins, the cycle is held to the rules that bind everyone."""
    roles = Counter(entry["role"] for entry in ward_file["cover"] if entry["role"] not in charges)
    held = [role for role, _count in roles.most_common(2)] or ["-"]
    return {
        "id": Nurse.key_of(STAND_IN),
        "name": _("A nurse on this rotation"),
        "positions": [{"role": role, "required_minutes": 0} for role in held],
    }


def _as_duty(cell: Cell, nurse: dict[str, Any]) -> dict[str, Any]:
    return {"date": cell.day.isoformat(), "role": nurse["positions"][0]["role"], "shift": cell.code}
