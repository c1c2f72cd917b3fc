"""A period's payroll: as it was closed, or else as the hours account has it now."""

import hashlib
import json
from dataclasses import dataclass

from django.utils.translation import gettext as _

from rosterweb.hours.totals import first_counted, ward_balances
from rosterweb.payroll.columns import RUNNING, WHO, Columns, list_columns, list_late_columns
from rosterweb.payroll.figures import hundredths, read_figures
from rosterweb.payroll.late import periods_settled_in, unsettled
from rosterweb.payroll.models import Closing, Row
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period

Cell = str | float | None


@dataclass(frozen=True)
class Payroll:
    period: Period
    title: str
    columns: Columns
    # Empty unless an earlier period is closed.
    late_columns: Columns
    rows: list[Row]
    closing: Closing | None = None

    @property
    def table(self) -> list[list[Cell]]:
        heading: list[Cell] = [*self.columns.values(), *self.late_columns.values()]
        return [heading, *map(self._cells, self.rows)]

    @property
    def digest(self) -> str:
        """The same for as long as the figures are, in any language."""
        rows = [(row.staff_number, row.name, row.figures, row.late) for row in self.rows]
        return hashlib.sha256(json.dumps(rows, sort_keys=True).encode()).hexdigest()

    def _cells(self, row: Row) -> list[Cell]:
        late = row.late_in_all
        figures = [row.figures.get(key, 0) for key in self.columns if key not in WHO]
        figures += [late[key] for key in self.late_columns]
        return [row.staff_number, row.name, *map(in_hours, figures)]


def in_hours(figure: int | None) -> float | None:
    return None if figure is None else figure / 100


def payroll_table(ward: Ward, period: Period) -> list[list[Cell]]:
    """The heading row, and a row for each nurse."""
    return read_payroll(ward, period).table


def read_payroll(ward: Ward, period: Period) -> Payroll:
    closings = {one.period: one for one in ward.closings.in_force()}
    if closing := closings.get(period):
        columns, late_columns = dict(closing.columns), dict(closing.late_columns)
        return Payroll(period, closing.title, columns, late_columns, [*closing.rows.all()], closing)
    counts = dict(ward.plans.values_list("period", "counts"))
    sources = periods_settled_in(period, [*closings], [*counts.keys() - closings.keys()])
    own = read_figures(ward, [period])[period]
    late = unsettled(ward, sources) if period in counts else {}
    has_balance = counts.get(period) and period >= first_counted(ward)
    balances = ward_balances(ward, period) if has_balance else None
    rows = [
        Row(
            nurse=nurse,
            staff_number=nurse.staff_number,
            name=nurse.name,
            figures=own.get(nurse.pk, {})
            | ({} if counts.get(period) else {"owed": None, "balance": None})
            | {RUNNING: None if balances is None else hundredths(balances[nurse.pk])},
            late=late.get(nurse.pk, {}),
        )
        for nurse in ward.nurses.all()
        if nurse.pk in own or nurse.pk in late
    ]
    used = {key for row in rows for hours in (row.figures, *row.late.values()) for key in hours}
    former = {key: heading for one in closings.values() for key, heading in one.columns}
    columns = list_columns(ward.absence_kinds.all(), used, former)
    late_columns = list_late_columns(columns) if any(one < period for one in closings) else {}
    return Payroll(period, _title(ward, period), columns, late_columns, rows)


def _title(ward: Ward, period: Period) -> str:
    number = ward.versions.filter(period=period).count()
    values = {"ward": ward, "period": period.label, "number": number}
    return _("Hours for payroll: %(ward)s, %(period)s, version %(number)d") % values
