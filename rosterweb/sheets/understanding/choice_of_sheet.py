from collections.abc import Callable

from django.utils.translation import gettext as _

from rosterweb.sheets.interview import Interview
from rosterweb.sheets.reading.cells import Sheet


def choose_sheet(sheets: list[Sheet], fits: Callable[[Sheet], bool], interview: Interview) -> Sheet:
    """By what they hold: a tab's name is too often left over from another period."""
    sheet = sheets[0] if len(sheets) == 1 else _ask(sheets, fits, interview)
    interview.notes += sheet.remarks
    return sheet


def _ask(sheets: list[Sheet], fits: Callable[[Sheet], bool], interview: Interview) -> Sheet:
    by_name = {sheet.name: sheet for sheet in sheets}
    fitting = [sheet.name for sheet in sheets if fits(sheet)]
    default = fitting[0] if len(fitting) == 1 else None
    choices = {name: name for name in by_name}
    return by_name[interview.insist("sheet", _("Which sheet is it?"), choices, default)]
