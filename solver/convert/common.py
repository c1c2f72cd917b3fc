"""What the converters share."""

import re
from collections.abc import Collection
from datetime import date
from typing import Any

from solver.clock import DAY
from solver.errors import InputError
from solver.files.disk import FilePath
from solver.files.fields import Field, quote
from solver.files.ward_file import parse_ward

Json = dict[str, Any]

NO_DEFAULT_RULES = {
    "max_nights_in_7_days": None,
    "max_week_minutes": None,
    "rest_after_night_minutes": None,
    "close_nights": False,
}
# Instances give no dates, but start on a Monday.
_MONDAY = date(2024, 1, 1)
_NUMBER = re.compile(r"[+-]?\d{1,12}", re.ASCII)


def date_of(day: int) -> str:
    return (_MONDAY + day * DAY).isoformat()


def number(cell: Field, most: int, least: int = 0) -> int:
    value = int(cell.value) if _NUMBER.fullmatch(cell.value) else cell.value or None
    return Field(value, cell.place).integer(most, least)


def new_id(cell: Field, taken: Collection[str]) -> str:
    if cell.identifier() in taken:
        raise cell.error(f"{quote(cell.value)} is listed twice")
    return cell.identifier()


def checked(ward_file: Json, source: FilePath) -> Json:
    try:
        parse_ward(ward_file)
    except InputError as error:
        raise InputError(str(source), f"does not fit a ward file: {error}") from None
    return ward_file
