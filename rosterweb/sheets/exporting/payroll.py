"""Each nurse's paid hours within the calendar month, by when they are worked."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import UTC, datetime, time, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

from django.utils.translation import gettext as _
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter

import solver
from rosterweb.rosters.models import Version
from rosterweb.sheets.exporting.tables import BOLD, Value, new_sheet, put, save, write_csv

NIGHT_STARTS, NIGHT_ENDS = time(22), time(6)
_KINDS = ("total", "night", "weekend", "holiday")


def payroll_table(version: Version) -> list[list[Value]]:
    """Last month's final night counts from midnight, and this month's only up to it."""
    before = Version.objects.in_force(version.ward, version.month.previous)
    names = {nurse.id: nurse.name for nurse in version.problem.nurses}
    minutes: dict[str, dict[str, float]] = defaultdict(lambda: dict.fromkeys(_KINDS, 0.0))
    for source in filter(None, (before, version)):
        for nurse, span in _spans(source):
            for start, paid in _pieces(span, ZoneInfo(source.problem.timezone or "UTC")):
                if start.date() in version.month:
                    names.setdefault(nurse, source.problem.nurse_by_id[nurse].name)
                    for kind in _kinds_of(start, version.problem):
                        minutes[nurse][kind] += paid
    numbers = {nurse.key: nurse.staff_number for nurse in version.ward.nurses.all()}
    heading: list[Value] = [_("Staff number"), _("Name"), _("Hours in total")]
    heading += [_("At night (22:00–06:00)"), _("At weekends"), _("On bank holidays")]
    return [heading] + [
        [numbers.get(nurse), name, *(round(minutes[nurse][kind] / 60, 2) for kind in _KINDS)]
        for nurse, name in names.items()
    ]


def payroll_csv(version: Version) -> bytes:
    return write_csv(payroll_table(version))


def payroll_xlsx(version: Version) -> bytes:
    values = {"ward": version.ward, "month": version.month.label, "number": version.number}
    title = _("Hours for payroll: %(ward)s, %(month)s, version %(number)d") % values
    sheet = new_sheet(str(version.month), title)
    for number, row in enumerate(payroll_table(version), 2):
        for column, value in enumerate(row, 1):
            put(sheet, number, column, value).number_format = "0.00" if column > 2 else "General"
    for column, cell in enumerate(sheet[2], 1):
        cell.font, cell.alignment = BOLD, Alignment(horizontal="right" if column > 2 else None)
        sheet.column_dimensions[get_column_letter(column)].width = 30 if column == 2 else 22
    sheet.freeze_panes, sheet.print_title_rows = "C3", "1:2"
    return save(sheet)


def _spans(version: Version) -> Iterator[tuple[str, solver.Span]]:
    for (nurse, _role), row in version.roster.rows.items():
        for day, code in zip(version.month.dates, row, strict=True):
            if code:
                yield nurse, solver.shift_span(version.problem, day, code)


def _pieces(span: solver.Span, zone: ZoneInfo) -> Iterator[tuple[datetime, float]]:
    """The local start and paid minutes of each part. A break is spread evenly over its shift."""
    first_day = span.start.astimezone(zone).date()
    edges = (
        datetime.combine(first_day + timedelta(days=later), clock, zone).astimezone(UTC)
        for later in (0, 1)
        for clock in (time(0), NIGHT_ENDS, NIGHT_STARTS)
    )
    cuts = sorted({span.start, span.end, *(at for at in edges if span.start < at < span.end)})
    for start, end in pairwise(cuts):
        yield start.astimezone(zone), span.paid_minutes * ((end - start) / (span.end - span.start))


def _kinds_of(start: datetime, problem: solver.Ward) -> list[str]:
    applies = (
        True,
        not NIGHT_ENDS <= start.time() < NIGHT_STARTS,
        start.weekday() >= 5,
        start.date() in problem.holidays,
    )
    return [kind for kind, does in zip(_KINDS, applies, strict=True) if does]
