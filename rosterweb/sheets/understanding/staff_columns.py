"""Which column of a staff list holds what."""

from django.utils.translation import gettext as _

from rosterweb.sheets.interview import LEAVE_OUT, Interview, Undecided
from rosterweb.sheets.reading.cells import Row, Sheet
from rosterweb.sheets.understanding.headings import field_labels, field_of

_ROWS_ABOVE_A_HEADING = 40


def known_headings(row: Row, interview: Interview) -> int:
    fields = {field_of(c.text) or interview.remembered.get(f"column:{c.key}") for c in row.cells}
    return len(fields - {None, LEAVE_OUT})


def find_heading(sheet: Sheet, interview: Interview) -> Row:
    """The row with the most known headings, or else the first of the widest."""
    top = sheet.rows[:_ROWS_ABOVE_A_HEADING]
    best = max(top, key=lambda row: known_headings(row, interview))
    if known_headings(best, interview) >= 2:
        return best
    return max(top, key=lambda row: len(set(row.texts.values())))


def map_columns(heading: Row, interview: Interview) -> dict[str, int]:
    fields = {cell: field_of(cell.text) for cell in heading.cells}
    found = set(fields.values())
    # While something that matters is missing, an unknown column may well be it.
    complete = {"number", "role", "fte"} <= found and bool({"name", "last_name"} & found)
    choices = field_labels() | {LEAVE_OUT: _("Leave it out")}
    columns: dict[str, int] = {}
    for cell, field in fields.items():
        question = _("What does the column %(cell)s hold?") % {"cell": cell}
        default = LEAVE_OUT if complete else None
        field = field or interview.ask(f"column:{cell.key}", question, choices, default=default)
        if field in columns and heading[columns[field]].key != cell.key:
            problem = _("The columns %(first)s and %(second)s both hold “%(field)s”. Keep one.")
            values = {"first": heading[columns[field]], "second": cell, "field": choices[field]}
            interview.problems.append(problem % values)
        elif field and field != LEAVE_OUT:
            columns.setdefault(field, cell.column)
    if not interview.is_settled:
        raise Undecided
    if not {"name", "first_name", "last_name"} & columns.keys():
        problem = _("No column holds names. Row %(row)d was taken for the headings.")
        raise interview.give_up(problem % {"row": heading.number})
    return columns
