"""A grid of nurses and days, as both a roster and a sheet of wishes are laid out."""

import re
from collections import Counter
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from rosterweb.sheets.interview import LEAVE_OUT, Interview
from rosterweb.sheets.reading.cells import Cell, Row, Sheet
from rosterweb.sheets.report import Report
from rosterweb.sheets.understanding.choice_of_sheet import choose_sheet
from rosterweb.sheets.understanding.day_row import date_columns, find_day_row, possible_periods
from rosterweb.sheets.understanding.headings import field_of, is_totals
from rosterweb.sheets.understanding.names import StaffIndex, is_same_name
from rosterweb.wards.models import Nurse, Ward
from rosterweb.wards.months import Month
from rosterweb.wards.wording import short_date

_COUNT = re.compile(r"[-+]?\d+([.,]\d+)?(/\d+)?")
# How alike two names are, from 0 to 1.
_WORTH_SUGGESTING, _NEAR_MISS = 0.55, 0.8


@dataclass(frozen=True)
class GridRow:
    number: int
    nurse: Nurse
    role: Cell
    # For the dates of the month that the grid has.
    cells: dict[date, Cell]


class Grid:
    def __init__(
        self, sheets: list[Sheet], ward: Ward, month: Month, interview: Interview, report: Report
    ) -> None:
        self._interview, self._report = interview, report
        self._staff = StaffIndex(ward.nurses.all())
        self._codes = {code.casefold() for code in ward.shifts.values_list("code", flat=True)}
        sheet = choose_sheet(sheets, lambda one: _has_days_of(one, month), interview)
        days = find_day_row(sheet)
        if days is None:
            problem = _(
                "No row of days was found. Head the columns 1, 2, 3 and so on, or with dates."
            )
            raise interview.give_up(problem)
        self._days = days
        self._all_dates = date_columns(sheet, days, month, interview)
        self._dates = {column: day for column, day in self._all_dates.items() if day in month}
        self._note_period(month)
        below = (row for row in sheet.rows if row.number > days.row.number)
        self._body = [row for row in below if row != days.weekday_row]
        near = [row for row in sheet.rows if abs(row.number - days.row.number) <= 1]
        self._columns = self._find_columns(near)

    def rows(self) -> list[GridRow]:
        rows = []
        for row in self._body:
            if nurse := self._nurse(row):
                cells = {day: row[column] for column, day in self._dates.items()}
                rows.append(GridRow(row.number, nurse, row[self._columns.get("role")], cells))
        if not rows and self._interview.is_settled:
            raise self._interview.give_up(_("No row below the days names anyone on the staff."))
        return rows

    def _note_period(self, month: Month) -> None:
        dates, values = sorted(self._dates.values()), {"month": month.label}
        if len(self._all_dates) > len(dates):
            note = _("Days outside %(month)s are left out. Import the file again for their month.")
            self._interview.notes.append(note % values)
        if len(dates) < month.days:
            note = _(
                "The file has %(days)d days of %(month)s, from %(first)s to %(last)s. "
                "The rest stay as they are."
            )
            span = {
                "days": len(dates),
                "first": short_date(dates[0]),
                "last": short_date(dates[-1]),
            }
            self._interview.notes.append(note % (values | span))

    def _find_columns(self, headings: list[Row]) -> dict[str, int]:
        columns: dict[str, int] = {}
        for cell in (cell for row in headings for cell in row.cells):
            if cell.column not in self._all_dates and (field := field_of(cell.text)):
                columns.setdefault(field, cell.column)
        beside = [
            cell for row in self._body for cell in row.cells if cell.column not in self._all_dates
        ]
        known = Counter(cell.column for cell in beside if self._staff.named(cell.text))
        if known and not {"first_name", "last_name"} <= columns.keys():
            columns = {k: v for k, v in columns.items() if k not in ("first_name", "last_name")}
            columns["name"] = known.most_common(1)[0][0]
        elif not {"name", "last_name", "number"} & columns.keys():
            wordy = {(cell.column, cell.key) for cell in beside if not _COUNT.fullmatch(cell.text)}
            varied = Counter(column for column, _text in sorted(wordy))
            columns["name"] = varied.most_common(1)[0][0] if varied else 0
        return columns

    def _name(self, row: Row) -> Cell:
        parts = [row[self._columns.get(part)] for part in ("first_name", "name", "last_name")]
        written = [part for part in parts if part]
        first = written[0] if written else parts[1]
        return Cell(row.number, first.column, " ".join(part.text for part in written))

    def _nurse(self, row: Row) -> Nurse | None:
        name, number = self._name(row), row[self._columns.get("number")]
        numbered, namesakes = (
            self._staff.numbered(number.text, name.text),
            self._staff.named(name.text),
        )
        if numbered and (not name or is_same_name(name.text, numbered.name)):
            return numbered
        if len(namesakes) == 1 and not numbered:
            return namesakes[0]
        if why := self._why_nobody(row, name or number):
            self._report.skipped(row.number, why)
            return None
        if not (name or number):
            problem = _("Row %(row)d has entries but no name.")
            self._interview.problems.append(problem % {"row": row.number})
            return None
        return self._ask_who(row, name or number, numbered, is_shared=len(namesakes) > 1)

    def _why_nobody(self, row: Row, label: Cell) -> str | None:
        texts = [cell.key for column in self._all_dates if (cell := row[column])]
        if all(row[found.cell.column].key == found.cell.key for found in self._days.labels):
            return _("The days again")
        if is_totals(row) or (
            texts and all(_COUNT.fullmatch(t) and t not in self._codes for t in texts)
        ):
            return _("Totals")
        weekdays = self._days.weekday_row
        if weekdays and all(row[at].key == weekdays[at].key for at in self._all_dates):
            return _("The weekdays again")
        # In a language that is not known, weekdays still repeat every seven columns.
        if not label and len(texts) > 7 and texts[7:] == texts[:-7] and len(set(texts)) >= 4:
            return _("Weekdays")
        if set(texts) <= {label.key} and not self._staff.nearest(label.text, _NEAR_MISS):
            return _("A note or a team's title: %(cell)s") % {"cell": row.cells[0]}
        return None

    def _ask_who(
        self, row: Row, label: Cell, numbered: Nurse | None, *, is_shared: bool
    ) -> Nurse | None:
        likely = numbered or self._staff.nearest(label.text, _WORTH_SUGGESTING)
        answer = self._interview.ask(
            # Two nurses with one name can change places in the next file.
            f"nurse:{row.number}:{label.key}" if is_shared else f"nurse:{label.key}",
            _("Who is %(cell)s?") % {"cell": label},
            self._staff.labels | {LEAVE_OUT: _("Nobody: leave the row out")},
            suggestion=likely.key if likely and not is_shared else None,
            remember=not is_shared,
        )
        if answer == LEAVE_OUT:
            self._report.skipped(row.number, _("Left out: %(cell)s") % {"cell": label})
        return self._staff.by_key.get(answer or "")


def _has_days_of(sheet: Sheet, month: Month) -> bool:
    days = find_day_row(sheet)
    return bool(days and possible_periods(sheet, days, month))
