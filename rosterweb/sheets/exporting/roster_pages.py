"""What a roster's workbook needs when its period is not one calendar month."""

from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from rosterweb.rosters.grid import Grid
from rosterweb.sheets.exporting.tables import BOLD, put

FIRST_DAY_COLUMN = 4
# Landscape A4 less its margins, in characters of column width, and a little to spare.
_PAGE_WIDTH = 140


def name_months(sheet: Worksheet, grid: Grid, row: int) -> None:
    """Each page begins with a month's name too."""
    column = FIRST_DAY_COLUMN
    for month in (month for page in grid.sheets for month in page.months):
        put(sheet, row, column, str(month)).font = BOLD
        column += month.days


def break_into_pages(sheet: Worksheet, grid: Grid, widths: list[int]) -> None:
    """Cut as the roster for the wall is, with the names on every page."""
    pages, names = grid.sheets, FIRST_DAY_COLUMN - 1
    if len(pages) == 1:
        return
    ends = [names]
    for page in pages[:-1]:
        ends.append(ends[-1] + len(page.days))
        sheet.col_breaks.append(Break(id=ends[-1]))
    widest = max(sum(widths[a:b]) for a, b in zip(ends, [*ends[1:], len(widths)], strict=True))
    # Excel ignores page breaks in a sheet that it fits to the page itself.
    sheet.page_setup.fitToPage = False
    sheet.page_setup.scale = min(100, 100 * _PAGE_WIDTH // (sum(widths[:names]) + widest))
    sheet.print_title_cols = f"A:{get_column_letter(names)}"
    # Only these columns are repeated, so the title has to fit in them.
    sheet.merge_cells(start_row=1, end_row=1, start_column=1, end_column=names)
    sheet.cell(1, 1).alignment = Alignment(shrink_to_fit=True)
