"""CSV, with whichever separator it was saved."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from django.utils.translation import gettext as _

from rosterweb.refusal import Refusal
from rosterweb.sheets.formula_guard import unguard
from rosterweb.sheets.reading.cells import Row, Sheet, clean
from rosterweb.sheets.reading.limits import check_count, check_extent

_SEPARATORS = "\t;,|"
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[\r\n]', re.IGNORECASE)
# How a program keeps Excel from dropping leading zeros.
_QUOTED_FORMULA = re.compile(r'="([^"]*)"')
_SAMPLE_ROWS = 60
_END = "\uffff"


def read_delimited(text: str) -> Sheet:
    declared = _DECLARED_SEPARATOR.match(text)
    rows, count, fields, number = [], 0, [""], 0
    try:
        separator = declared[1] if declared else max(_SEPARATORS, key=lambda s: _fit(text, s))
        # The last line comes back as a row of its own unless a quote was left open.
        for number, fields in enumerate(_records(f"{text}\n{_END}", separator), 1):
            if not any(fields) or fields == [_END] or (declared and number == 1):
                continue
            count += len(fields)
            check_count(count)
            if texts := {
                at: found for at, field in enumerate(fields, 1) if (found := _text(field))
            }:
                check_extent(number, max(texts))
                rows.append(Row(number, texts))
    except (csv.Error, ValueError):
        fields, number = [], number + 1
    if fields != [_END]:
        reason = _(
            "Row %(row)d has a quotation mark that is never closed, or a cell is far too long."
        )
        raise Refusal(reason % {"row": number})
    return Sheet("", rows)


def _records(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)


def _fit(text: str, separator: str) -> int:
    """High when many rows split into the same, large number of fields."""
    try:
        widths = Counter(map(len, islice(filter(None, _records(text, separator)), _SAMPLE_ROWS)))
    except csv.Error:
        return -1
    return max(((width - 1) * rows for width, rows in widths.items()), default=0)


def _text(field: str) -> str:
    text = clean(field)
    quoted = _QUOTED_FORMULA.fullmatch(text)
    return quoted[1] if quoted else unguard(text)
