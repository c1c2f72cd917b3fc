"""Which row of the roster a rotation's shift goes in, if it can be worked at all."""

from collections import Counter
from collections.abc import Iterable, Mapping
from datetime import date

from django.utils.translation import gettext as _

import solver
from rosterweb.rotations.cells import Cell, GaveWay
from rosterweb.wards.grouping import group_by
from rosterweb.wards.models import Ward


def charge_roles(ward: Ward) -> dict[str, str]:
    """From a role's code to that of whoever is in charge among it."""
    return dict(ward.roles.exclude(part_of=None).values_list("part_of__code", "code"))


class Places:
    """A rotation knows no roles. Its shift is in a role that the nurse has a contract for."""

    def __init__(self, problem: solver.Ward, charges: Mapping[str, str]) -> None:
        self.problem, self._charges = problem, charges
        self._roles: dict[Cell, list[str]] = {}

    def admit(self, cells: Iterable[Cell]) -> tuple[list[Cell], list[GaveWay]]:
        """Those that can be worked, and the rest. Whoever is away has their days off anyway."""
        admitted, barred = [], []
        for cell in cells:
            nurse = self.problem.nurse_by_id.get(cell.nurse)
            if cell.code is None:
                if nurse and cell.day.toordinal() not in nurse.absences:
                    admitted.append(cell)
            elif reason := self._obstacle(cell, cell.code):
                barred.append(GaveWay(cell, reason, reason))
            else:
                admitted.append(cell)
        return admitted, barred

    def share_out(self, cells: Iterable[Cell]) -> tuple[dict[Cell, str], list[Cell]]:
        """The role of each admitted shift, and those of them that the cover has no room for."""
        nurses = self.problem.nurse_by_id
        taken = Counter(
            (day, code, role) for one in nurses.values() for (day, role), code in one.pinned.items()
        )
        roles: dict[Cell, str] = {}
        surplus: list[Cell] = []
        led: Counter[str] = Counter()
        lost: Counter[str] = Counter()

        def seat(cell: Cell, among: Iterable[str]) -> bool:
            for role in among:
                place = (cell.day, cell.code or "", role)
                most = self._most(*place)
                if most is None or taken[place] < most:
                    roles[cell] = role
                    taken[place] += 1
                    return True
            return False

        for crew in group_by("day", (cell for cell in cells if cell.code)).values():
            # A pin names a row, so the search cannot choose who takes charge. They take turns.
            for cell in sorted(crew, key=lambda cell: led[cell.nurse]):
                led[cell.nurse] += seat(
                    cell, set(self._roles[cell][:1]) & {*self._charges.values()}
                )
            # Where some must go, the skill mix is kept, and the same nurse is not always first.
            crew.sort(key=lambda cell: (-len(nurses[cell.nurse].skills), -lost[cell.nurse]))
            for cell in sorted(crew, key=lambda cell: len(nurses[cell.nurse].positions)):
                if cell not in roles and not seat(cell, self._roles[cell]):
                    roles[cell] = self._roles[cell][-1]
                    surplus.append(cell)
                    lost[cell.nurse] += 1
        return roles, surplus

    def _obstacle(self, cell: Cell, code: str) -> str | None:
        problem, day = self.problem, cell.day
        nurse, shift = problem.nurse_by_id.get(cell.nurse), problem.shift_by_code.get(code)
        held = [one for one in nurse.positions if day not in one.off_contract] if nurse else []
        if not nurse or not held:
            return _("They have no contract then.")
        if day in nurse.leave:
            return _("They are away.")
        name = {"shift": shift.name if shift else code}
        if not shift or not problem.runs_on(shift, day):
            return _("%(shift)s does not run then.") % name
        if (day, code) in nurse.leave_shifts:
            return _("They are away for part of %(shift)s.") % name
        if not nurse.leave.isdisjoint(solver.shift_span(problem, day, code).touches):
            return _("%(shift)s would run into a day when they are away.") % name
        held = [
            one
            for one in sorted(held, key=lambda one: -one.required_minutes)
            if one.allows(shift, one.role) and (day, code) not in one.off_contract_shifts
        ]
        if not held:
            return _("Their contract does not include %(shift)s.") % name
        self._roles[cell] = [
            role
            for one in held
            for role in (self._charges.get(one.role, ""), one.role)
            if role in one.roles and one.allows(shift, role) and self._most(day, code, role) != 0
        ]
        return None if self._roles[cell] else _("%(shift)s needs nobody in their role then.") % name

    def _most(self, day: date, code: str, role: str) -> int | None:
        if self.problem.shift_by_code[code].other_duty:
            return None
        cover = self.problem.cover.get((day, code, role))
        return cover.maximum if cover else 0
