from django.utils.translation import gettext as _

from rosterweb.refusal import Refusal

MEGABYTE = 1 << 20
MOST_BYTES = 5 * MEGABYTE
MOST_UNPACKED_BYTES = 30 * MEGABYTE
MOST_ROWS = 5000
MOST_COLUMNS = 500
MOST_CELLS = 500_000
MOST_SHEETS = 100


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        reason = _(
            "The file is larger than the limit of %(limit)d MB. Save only the sheet you need."
        )
        raise Refusal(reason % {"limit": MOST_BYTES // MEGABYTE})


def check_unpacked_size(size: int) -> None:
    if size > MOST_UNPACKED_BYTES:
        reason = _(
            "The file unpacks to more than the limit of %(limit)d MB. Save the sheet as CSV."
        )
        raise Refusal(reason % {"limit": MOST_UNPACKED_BYTES // MEGABYTE})


def check_extent(row: int, column: int) -> None:
    if row > MOST_ROWS:
        raise Refusal(
            _("The table has more than the limit of %(limit)d rows.") % {"limit": MOST_ROWS}
        )
    if column > MOST_COLUMNS:
        reason = _("The table has more than the limit of %(limit)d columns.")
        raise Refusal(reason % {"limit": MOST_COLUMNS})


def check_count(cells: int, sheets: int = 1) -> None:
    if cells > MOST_CELLS or sheets > MOST_SHEETS:
        reason = _(
            "The file has more than the limit of %(cells)d cells or %(sheets)d sheets. "
            "Save only the sheet you need."
        )
        raise Refusal(reason % {"cells": MOST_CELLS, "sheets": MOST_SHEETS})
