"""What one cell of a roster means: shifts, each perhaps in a role, or leave, or nothing."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from rosterweb.rosters.role_looks import RoleLook
from rosterweb.sheets.cell_text import split_mark, split_parts
from rosterweb.sheets.interview import Interview
from rosterweb.sheets.reading.cells import Cell, fold
from rosterweb.sheets.understanding.codes import NOTHING, OFF, ShiftCodes, leave_choices

# A shift's code, and the role that the cell gives it, if any.
Marked = tuple[str, str | None]


class Meaning(NamedTuple):
    shifts: tuple[Marked, ...] = ()
    leave: str = ""


class RosterCells:
    def __init__(
        self, codes: ShiftCodes, roles: dict[str, RoleLook], filled: set[str], interview: Interview
    ) -> None:
        """`filled` are the roles that somebody may work beside their own."""
        self._codes, self._interview = codes, interview
        self._roles = {
            fold(getattr(role, key)): code
            for key in ("tag", "name", "code")
            for code, role in roles.items()
        }
        self._choices = {f"shift:{shift.code}": shift.name for shift in codes.shifts}
        self._choices |= {
            f"shift:{shift.code}:{code}": _("%(text)s (%(role)s)")
            % {"text": shift.name, "role": role}
            for code, role in roles.items()
            for shift in codes.shifts
            if code in filled and not shift.other_duty
        }
        self._choices |= {"off": _("No shift"), **leave_choices()}

    def read(self, cell: Cell) -> Meaning:
        if shift := self._codes.find(cell.text):
            return Meaning(((shift.code, None),))
        if cell.key in NOTHING | OFF:
            return Meaning()
        if shifts := self._with_roles(cell.text):
            return Meaning(shifts)
        question = _("What does %(cell)s mean?") % {"cell": cell}
        answer = self._interview.ask(f"shift:{cell.key}", question, self._choices) or "off"
        kind, _colon, rest = answer.partition(":")
        if kind != "shift":
            return Meaning(leave=rest)
        code, _colon, role = rest.partition(":")
        return Meaning(((code, role or None),))

    def _with_roles(self, text: str) -> tuple[Marked, ...]:
        """Empty unless the cell names a role, and all of it is understood."""
        found = []
        for name, mark in map(split_mark, split_parts(text)):
            shift, role = self._codes.find(name), self._roles.get(fold(mark))
            if shift is None or (mark and role is None):
                return ()
            found.append((shift.code, role))
        return tuple(found) if any(role for _code, role in found) else ()
