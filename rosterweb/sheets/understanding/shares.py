"""Shares of full time as people write them."""

import re
from decimal import Decimal

from django.utils.translation import gettext as _

from rosterweb.administration.forms.fields import MOST_FTE
from rosterweb.sheets.interview import Interview
from rosterweb.sheets.reading.cells import Cell
from rosterweb.wards.models import Ward

_NUMBER = re.compile(r"\+?(\d{1,3}(?:[.,]\d{0,20})?|[.,]\d{1,20})(e[+-]?\d\d?)? ?(%)?")
_FRACTION = re.compile(r"([0-9]) ?[/⁄] ?([1-9])")


def read_shares(cells: list[Cell], ward: Ward, interview: Interview) -> dict[Cell, Decimal]:
    numbers = {cell: _number(cell.key) for cell in cells}
    bare = {cell: n for cell, n in numbers.items() if n is not None and "%" not in cell.key}
    large = [cell for cell, number in bare.items() if number > MOST_FTE]
    # A few large numbers among shares are slips, not another unit.
    whole = _ask_for_unit(large[0], ward, interview) if len(large) * 2 > len(bare) else Decimal(1)
    shares = {}
    for cell, number in numbers.items():
        share = None if number is None else number / whole if cell in bare else number
        if share is None or share > MOST_FTE:
            problem = _("%(cell)s is not a share of full time. Write it like 0.75 or 75%%.")
            interview.problems.append(problem % {"cell": cell})
        else:
            shares[cell] = round(share, 3)
    return shares


def _number(text: str) -> Decimal | None:
    if fraction := _FRACTION.fullmatch(text):
        return Decimal(fraction[1]) / Decimal(fraction[2])
    if found := _NUMBER.fullmatch(text):
        return Decimal(found[1].replace(",", ".") + (found[2] or "")) / (100 if found[3] else 1)
    return None


def _ask_for_unit(cell: Cell, ward: Ward, interview: Interview) -> Decimal:
    choices = {"percent": _("Percent of full time"), "hours": _("Hours a week")}
    unit = interview.insist("share", _("What does %(cell)s count?") % {"cell": cell}, choices)
    return Decimal(100) if unit == "percent" else Decimal(ward.full_time_week_minutes) / 60
