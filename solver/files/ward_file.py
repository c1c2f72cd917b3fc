"""A ward file as a validated `Ward`."""

from dataclasses import replace
from datetime import date
from typing import get_args
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from solver.files.cover import parse_cover
from solver.files.disk import FilePath, read_json
from solver.files.fields import Field, quote
from solver.files.nurses import parse_nurse
from solver.files.rules import add_rules
from solver.files.shifts import Night, parse_night, parse_shifts
from solver.files.week import parse_weekday, parse_weekend
from solver.ward import MAX_DAYS, Nurse, Ward, Workload

FORMAT = 1
MAX_NURSES = 2_000
# Of a role and a shift, for the roles that positions link together.
MAX_CHOICES = 256
FIRST_YEAR, LAST_YEAR = 1900, 2999

_KEYS = (
    *("format", "name", "start", "days", "timezone", "holidays", "shifts", "cover"),
    *("skill_cover", "rules", "contracts", "workload", "nurses", "pairs", "night"),
    *("week_starts", "weekend"),
)


def read_ward(path: FilePath) -> Ward:
    """Read a ward file. Raises `InputError`, naming the field, if anything is wrong with it."""
    return parse_ward(read_json(path))


def parse_ward(data: object, *, nurse: str | None = None) -> Ward:
    """Validate the JSON of a ward file. Raises `InputError`, naming the field.

    Given the id of a `nurse`, the ward has that nurse alone and no cover, which is far quicker.
    """
    file = Field(data).record()
    require_format(file["format"])
    file.record(_KEYS)
    night = parse_night(file["night"])
    ward = Ward(
        name=file["name"].otherwise("").text(),
        start=_start(file["start"]),
        days=file["days"].integer(MAX_DAYS, least=1),
        timezone=_timezone(file["timezone"]),
        holidays=file["holidays"].days(),
        week_starts=parse_weekday(file["week_starts"].otherwise("mon")),
        weekend=parse_weekend(file["weekend"]),
        workload=file["workload"].otherwise("total").one_of(get_args(Workload), "a workload"),
        shifts=parse_shifts(file["shifts"], night),
        nurses=(),
        cover={},
    )
    entries = file["nurses"].some_entries(MAX_NURSES)
    if nurse is None:
        ward = replace(ward, cover=parse_cover(file["cover"], ward))
    else:
        ids = [entry.record()["id"].identifier() for entry in entries]
        entries = [entries[ids.index(Field(nurse, "nurse").one_of(ids, "the id of a nurse"))]]
    ward = replace(ward, nurses=_nurses(entries, ward, night))
    _check_families(ward, file["nurses"])
    return add_rules(ward, file, entries, alone=nurse is not None)


def require_format(field: Field) -> None:
    if field.value != FORMAT or isinstance(field.value, bool):
        found = f"is {quote(field.value)}" if field.given else "is missing"
        raise field.error(f"{found}; this program reads format {FORMAT}")


def _start(field: Field) -> date:
    start = field.day()
    if not FIRST_YEAR <= start.year <= LAST_YEAR:
        raise field.error(f"must lie in the years {FIRST_YEAR} to {LAST_YEAR}, not {start}")
    return start


def _timezone(field: Field) -> str | None:
    if not field.given:
        return None
    name = field.text()
    try:
        ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError, TypeError):
        raise field.error(f"{quote(name)} is not a time zone such as Europe/Vilnius") from None
    return name


def _nurses(entries: list[Field], ward: Ward, night: Night) -> tuple[Nurse, ...]:
    nurses: dict[str, Nurse] = {}
    for entry in entries:
        nurse = parse_nurse(entry, ward, night)
        if nurse.id in nurses:
            raise entry["id"].error(f"{quote(nurse.id)} is the id of an earlier nurse")
        nurses[nurse.id] = nurse
    return tuple(nurses.values())


def _check_families(ward: Ward, field: Field) -> None:
    roles = max(map(len, ward.role_families))
    if roles * len(ward.shifts) > MAX_CHOICES:
        raise field.error(
            f"other_roles link {roles} roles together, and the ward has {len(ward.shifts)} "
            f"shifts; the limit on their product is {MAX_CHOICES}"
        )
