"""A grid of shifts."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from rosterweb.rosters.models import Version
from rosterweb.rosters.role_looks import look_up_roles
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.sheets.interview import LEAVE_OUT, Interview
from rosterweb.sheets.report import UNCHANGED, Report
from rosterweb.sheets.understanding.codes import LeaveCodes, ShiftCodes
from rosterweb.sheets.understanding.grid_block import GridRow
from rosterweb.sheets.understanding.names import find_role
from rosterweb.sheets.understanding.roster_cells import RosterCells
from rosterweb.wards.models import Nurse, Ward
from rosterweb.wards.periods import Period


@dataclass(frozen=True)
class RosterRow:
    """What the file says of one position. `role` is that position's own."""

    row: int
    nurse: Nurse
    role: str
    other_roles: tuple[str, ...]
    shifts: dict[date, str | None] = field(default_factory=dict)
    # On each date when the shift is in one of the other roles, that role.
    filled: dict[date, str] = field(default_factory=dict)
    # The roles in which an empty cell means no shift. A row for one other role says no more.
    speaks_for: set[str] = field(default_factory=set)
    # The kind of leave on each date that has some.
    leave: dict[date, str] = field(default_factory=dict)

    def as_json(self) -> dict[str, Any]:
        return {
            "staff_number": self.nurse.staff_number,
            "name": self.nurse.name,
            "role": self.role,
            "shifts": _by_date(self.shifts),
            "leave": _by_date(self.leave),
        } | ({"other_roles": _by_date(self.filled)} if self.filled else {})


def _by_date(values: dict[date, Any]) -> dict[str, Any]:
    return {day.isoformat(): values[day] for day in sorted(values)}


class RosterSheet:
    def __init__(
        self,
        ward: Ward,
        period: Period,
        corrects: Version | None,
        interview: Interview,
        report: Report,
    ) -> None:
        """A correction has the roles of the version that it `corrects`."""
        self._period, self._interview, self._report = period, interview, report
        self._roles, self._looks = list(ward.roles.all()), look_up_roles(ward)
        # By nurse, each position's role with its other roles.
        self._held: dict[str, dict[str, tuple[str, ...]]] = {
            entry["id"]: {p["role"]: tuple(p.get("other_roles", ())) for p in entry["positions"]}
            for entry in build_ward_file(ward, period, corrects)["nurses"]
        }
        filled = {role for held in self._held.values() for more in held.values() for role in more}
        codes = ShiftCodes(ward.shifts.all())
        self._other_duties = {shift.code for shift in codes.shifts if shift.other_duty}
        self._cells = RosterCells(codes, LeaveCodes(ward), self._looks, filled, interview)
        self._rows_so_far: Counter[Nurse] = Counter()
        self._rows: dict[tuple[Nurse, str], RosterRow] = {}

    def read(self, grid: list[GridRow]) -> list[RosterRow]:
        for written in grid:
            meanings = {day: self._cells.read(cell) for day, cell in written.cells.items()}
            role = self._role_of(written, works=any(one.shift for one in meanings.values()))
            if role is None:
                continue
            row = self._open(written, role)
            for day, meaning in meanings.items():
                if meaning.shift:
                    self._enter(written, day, meaning.shift, meaning.role or role)
                if meaning.leave:
                    row.leave[day] = meaning.leave
        return list(self._rows.values())

    def _position(self, written: GridRow, role: str) -> RosterRow | None:
        """The nurse's position that may work the role."""
        nurse = written.nurse
        for own, others in self._held[nurse.key].items():
            if role in (own, *others):
                row = RosterRow(written.number, nurse, own, others)
                return self._rows.setdefault((nurse, own), row)
        return None

    def _open(self, written: GridRow, role: str) -> RosterRow:
        row = self._position(written, role)
        assert row
        row.speaks_for.update((role, *row.other_roles) if role == row.role else [role])
        for day in written.cells:
            row.shifts.setdefault(day, None)
        if row.row != written.number:
            together = _("Taken together with row %(first)d") % {"first": row.row}
            self._report.add(written.number, UNCHANGED, together)
        return row

    def _enter(self, written: GridRow, day: date, code: str, role: str) -> None:
        values = {"nurse": written.nurse, "cell": written.cells[day], "role": self._looks[role]}
        row = self._position(written, role)
        if row is None:
            self._refuse(
                _("%(cell)s has %(nurse)s as %(role)s, a role that they may not fill."), values
            )
            return
        is_other = role != row.role and code not in self._other_duties
        if row.shifts.get(day) not in (None, code) or (
            is_other and row.filled.get(day, role) != role
        ):
            problem = _("Rows %(first)d and %(second)d give %(nurse)s two shifts on one day.")
            self._refuse(problem, values | {"first": row.row, "second": written.number})
            return
        row.shifts[day] = code
        if is_other:
            row.filled[day] = role

    def _refuse(self, problem: str, values: dict[str, Any]) -> None:
        if problem % values not in self._interview.problems:
            self._interview.problems.append(problem % values)

    def _role_of(self, row: GridRow, *, works: bool) -> str | None:
        """That of each shift in the row that names none."""
        nurse, held = row.nurse, self._held.get(row.nurse.key, {})
        self._rows_so_far[nurse] += 1
        values = {"nurse": nurse, "row": row.number, "period": self._period.label}
        if not held:
            why = _("%(nurse)s in row %(row)d has no contract in %(period)s.") % values
            choices = {LEAVE_OUT: _("Leave the row out")}
            if not works or self._interview.ask(
                f"contract:{nurse.key}", why, choices, remember=False
            ):
                self._report.skipped(row.number, why)
            return None
        if row.role:
            answer = find_role(row.role, self._roles, self._interview)
        elif len(held) == 1:
            return next(iter(held))
        else:
            question = _("%(nurse)s has several roles. Which is row %(row)d?") % values
            choices = {f"role:{code}": self._looks[code].name for code in held}
            key = f"position:{nurse.key}:{self._rows_so_far[nurse]}"
            answer = self._interview.ask(key, question, choices)
        role = answer.removeprefix("role:") if answer else None
        if role and role not in set(held).union(*held.values()):
            problem = _("%(nurse)s has no contract for the role in %(cell)s in %(period)s.")
            self._refuse(problem, values | {"cell": row.role})
            return None
        return role
