"""A staff list: one row for each position."""

import re
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext as _

from rosterweb.sheets.interview import Interview
from rosterweb.sheets.reading.cells import Cell, Row, Sheet, fold
from rosterweb.sheets.report import Report
from rosterweb.sheets.understanding.choice_of_sheet import choose_sheet
from rosterweb.sheets.understanding.dates import read_dates
from rosterweb.sheets.understanding.headings import is_totals
from rosterweb.sheets.understanding.names import find_role
from rosterweb.sheets.understanding.people import Person, identify_people
from rosterweb.sheets.understanding.shares import read_shares
from rosterweb.sheets.understanding.staff_columns import find_heading, known_headings, map_columns
from rosterweb.wards.models import Ward

NEW_ROLE = "new"
_LONGEST = {"number": 30, "name": 100, "first_name": 49, "last_name": 50, "role": 50, "email": 254}
_LONGEST_SKILL = 50
_NOTHING = re.compile(r"[-–—]|n/?a|none|null", re.IGNORECASE)


@dataclass(frozen=True)
class Position:
    row: int = field(compare=False)
    person: Person
    # A role's code, or the name of one that is yet to be added.
    role: str
    is_new_role: bool
    fte: Decimal
    start: date | None
    end: date | None

    def as_json(self) -> dict[str, Any]:
        return {
            "staff_number": self.person.number or None,
            "name": self.person.name,
            "email": self.person.email or None,
            "skills": sorted(self.person.skills),
            "role": self.role,
            "fte": float(self.fte),
            "start": self.start and self.start.isoformat(),
            "end": self.end and self.end.isoformat(),
        }


class StaffList:
    def __init__(
        self, sheets: list[Sheet], ward: Ward, interview: Interview, report: Report
    ) -> None:
        self._ward, self._interview, self._report = ward, interview, report
        sheet = choose_sheet(
            sheets,
            lambda one: known_headings(find_heading(one, interview), interview) > 1,
            interview,
        )
        self._heading = find_heading(sheet, interview)
        self._columns = map_columns(self._heading, interview)
        below = (row for row in sheet.rows if row.number > self._heading.number)
        self._rows = [row for row in below if self._holds_a_position(row)]
        self._roles = list(ward.roles.ordinary())

    def positions(self) -> list[Position]:
        if not self._rows:
            raise self._interview.give_up(_("There is nobody below the headings."))
        dates = read_dates(self._cells("start") + self._cells("end"), self._interview)
        shares = self._shares()
        written = [(row.number, self._person(row)) for row in self._rows]
        people = identify_people(written, self._ward, self._interview)
        positions = []
        for row, person, share in zip(self._rows, people, shares, strict=True):
            start, end = (dates.get(self._cell(row, name)) for name in ("start", "end"))
            if start and end and end < start:
                self._complain(_("%(cell)s is before the first day."), self._cell(row, "end"))
            if (role := self._role(row)) and person and share is not None:
                positions.append(Position(row.number, person, *role, share, start, end))
        return self._without_repeats(positions)

    def _holds_a_position(self, row: Row) -> bool:
        if [cell.key for cell in row.cells] == [cell.key for cell in self._heading.cells]:
            why = _("The headings again")
        elif len(set(row.texts.values())) == 1 < len(self._columns):
            why = _("A note or a team's title: %(cell)s") % {"cell": row.cells[0]}
        elif (is_totals(row) or not self._is_named(row)) and not self._cell(row, "role"):
            why = _("Totals, or a row without a person")
        else:
            return True
        self._report.skipped(row.number, why)
        return False

    def _is_named(self, row: Row) -> bool:
        return any(self._cell(row, name) for name in ("number", "name", "first_name", "last_name"))

    def _cell(self, row: Row, name: str) -> Cell:
        cell = row[self._columns.get(name)]
        is_optional = name in ("email", "start", "end", "skills")
        return (
            Cell(cell.row, cell.column, "")
            if is_optional and _NOTHING.fullmatch(cell.text)
            else cell
        )

    def _cells(self, name: str) -> list[Cell]:
        return [self._cell(row, name) for row in self._rows]

    def _complain(self, problem: str, cell: Cell) -> None:
        self._interview.problems.append(problem % {"cell": cell})

    def _shares(self) -> list[Decimal | None]:
        if "fte" not in self._columns:
            question = _("No column gives each person's share of full time. What should it be?")
            self._interview.insist("full-time", question, {"yes": _("Everyone works full time")})
            return [Decimal(1)] * len(self._rows)
        shares = read_shares(self._cells("fte"), self._ward, self._interview)
        return [shares.get(cell) for cell in self._cells("fte")]

    def _person(self, row: Row) -> Person:
        texts = {name: self._cell(row, name).text for name in (*_LONGEST, "skills")}
        skills = {skill.strip() for skill in re.split("[,;]", texts["skills"])} - {""}
        too_long = [name for name, most in _LONGEST.items() if len(texts[name]) > most]
        too_long += ["skills"] * any(len(skill) > _LONGEST_SKILL for skill in skills)
        for name in too_long:
            self._complain(_("%(cell)s is too long."), self._cell(row, name))
        try:
            if texts["email"]:
                validate_email(texts["email"])
        except ValidationError:
            self._complain(_("%(cell)s is not an e-mail address."), self._cell(row, "email"))
        # Beside one half of a name, a column headed "Name" is the other half.
        parts = [texts[part] for part in ("first_name", "name", "last_name") if texts[part]]
        name = texts["name"] if len(parts) == 3 else " ".join(parts)
        return Person(
            texts["number"].removeprefix("'"), name[:100], texts["email"], frozenset(skills)
        )

    def _role(self, row: Row) -> tuple[str, bool] | None:
        cell, answer = self._cell(row, "role"), None
        if cell:
            answer = find_role(cell, self._roles, self._interview, new=_("Add it as a new role"))
        elif len(self._roles) == 1:
            return self._roles[0].code, False
        elif "role" in self._columns or not self._roles:
            self._complain(_("%(cell)s needs a role."), cell)
        else:
            choices = {f"role:{role.code}": role.name for role in self._roles}
            answer = self._interview.insist("role", _("Which role do these people hold?"), choices)
        if answer == NEW_ROLE:
            return cell.text, True
        return (answer.removeprefix("role:"), False) if answer else None

    def _without_repeats(self, positions: list[Position]) -> list[Position]:
        kept: dict[object, Position] = {}
        for position in positions:
            first = kept.setdefault(
                (position.person, fold(position.role), position.start), position
            )
            rows = {"first": first.row, "second": position.row}
            if first != position:
                problem = _(
                    "Rows %(first)d and %(second)d give one position differently. Keep one."
                )
                self._interview.problems.append(problem % rows)
            elif first is not position:
                self._report.skipped(position.row, _("The same as row %(first)d") % rows)
        return list(kept.values())
