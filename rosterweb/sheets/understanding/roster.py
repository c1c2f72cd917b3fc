"""A grid of shifts."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from rosterweb.sheets.interview import LEAVE_OUT, Interview
from rosterweb.sheets.reading.cells import Cell
from rosterweb.sheets.report import UNCHANGED, Report
from rosterweb.sheets.understanding.codes import NOTHING, OFF, ShiftCodes, leave_choices
from rosterweb.sheets.understanding.grid_block import GridRow
from rosterweb.sheets.understanding.names import find_role
from rosterweb.wards.models import Nurse, Role, Ward
from rosterweb.wards.months import Month
from rosterweb.wishes.rounds import contracts_in


@dataclass(frozen=True)
class RosterRow:
    row: int
    nurse: Nurse
    role: str
    shifts: dict[date, str | None]
    # The kind of leave on each date that has some.
    leave: dict[date, str]

    def as_json(self) -> dict[str, Any]:
        return {
            "staff_number": self.nurse.staff_number,
            "name": self.nurse.name,
            "role": self.role,
            "shifts": {day.isoformat(): self.shifts[day] for day in sorted(self.shifts)},
            "leave": {day.isoformat(): self.leave[day] for day in sorted(self.leave)},
        }


class RosterSheet:
    def __init__(self, ward: Ward, month: Month, interview: Interview, report: Report) -> None:
        self._month, self._interview, self._report = month, interview, report
        self._codes, self._roles = ShiftCodes(ward), list(ward.roles.all())
        self._held: dict[int, dict[str, Role]] = {}
        for contract in contracts_in(month).filter(nurse__ward=ward).select_related("role"):
            self._held.setdefault(contract.nurse_id, {})[contract.role.code] = contract.role
        self._rows_so_far: Counter[Nurse] = Counter()

    def read(self, grid: list[GridRow]) -> list[RosterRow]:
        rows: dict[tuple[Nurse, str], RosterRow] = {}
        for written in grid:
            meanings = {
                day: self._meaning(cell).partition(":") for day, cell in written.cells.items()
            }
            shifts = {
                day: code if kind == "shift" else None
                for day, (kind, _colon, code) in meanings.items()
            }
            leave = {day: code for day, (kind, _colon, code) in meanings.items() if kind == "leave"}
            if role := self._role(written, works=any(shifts.values())):
                row = RosterRow(written.number, written.nurse, role, shifts, leave)
                first = rows.setdefault((written.nurse, role), row)
                if first is not row:
                    self._join(first, row)
        return list(rows.values())

    def _meaning(self, cell: Cell) -> str:
        if shift := self._codes.find(cell.text):
            return f"shift:{shift.code}"
        if cell.key in NOTHING | OFF:
            return "off"
        choices = {f"shift:{shift.code}": shift.name for shift in self._codes.shifts}
        choices |= {"off": _("No shift"), **leave_choices()}
        question = _("What does %(cell)s mean?") % {"cell": cell}
        return self._interview.ask(f"shift:{cell.key}", question, choices) or "off"

    def _role(self, row: GridRow, *, works: bool) -> str | None:
        nurse, held = row.nurse, self._held.get(row.nurse.pk, {})
        self._rows_so_far[nurse] += 1
        values = {"nurse": nurse, "row": row.number, "month": self._month.label}
        if not held:
            why = _("%(nurse)s in row %(row)d has no contract in %(month)s.") % values
            choices = {LEAVE_OUT: _("Leave the row out")}
            if not works or self._interview.ask(
                f"contract:{nurse.key}", why, choices, remember=False
            ):
                self._report.skipped(row.number, why)
            return None
        choices = {f"role:{code}": role.name for code, role in held.items()}
        if row.role:
            answer = find_role(row.role, self._roles, self._interview)
        elif len(held) == 1:
            return next(iter(held))
        else:
            question = _("%(nurse)s has several roles. Which is row %(row)d?") % values
            key = f"position:{nurse.key}:{self._rows_so_far[nurse]}"
            answer = self._interview.ask(key, question, choices)
        if answer and answer not in choices:
            problem = _("%(nurse)s has no contract for the role in %(cell)s in %(month)s.")
            self._interview.problems.append(problem % (values | {"cell": row.role}))
            return None
        return answer and answer.removeprefix("role:")

    def _join(self, first: RosterRow, second: RosterRow) -> None:
        values = {"first": first.row, "second": second.row, "nurse": first.nurse}
        for day, code in second.shifts.items():
            if code and first.shifts.get(day) not in (None, code):
                problem = _("Rows %(first)d and %(second)d give %(nurse)s two shifts on one day.")
                self._interview.problems.append(problem % values)
                return
            first.shifts[day] = code or first.shifts.get(day)
        first.leave.update(second.leave)
        self._report.add(second.row, UNCHANGED, _("Taken together with row %(first)d") % values)
