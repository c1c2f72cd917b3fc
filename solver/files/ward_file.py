"""A ward file as a validated `Ward`."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date
from typing import Literal, get_args
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from solver.clock import clock_minutes
from solver.files.cover import parse_cover, parse_skill_cover
from solver.files.disk import FilePath, read_json
from solver.files.fields import Field, quote
from solver.files.nurses import parse_nurse
from solver.files.rules import overlay_rules
from solver.ward import MAX_DAYS, Nurse, Pair, Rules, RunsOn, Shift, Ward, Workload

FORMAT = 1
MAX_NURSES = 2_000
MAX_SHIFTS = 32
MAX_PAIRS = 2_000
FIRST_YEAR, LAST_YEAR = 1900, 2999

_KEYS = (
    *("format", "name", "start", "days", "timezone", "holidays", "shifts", "cover"),
    *("skill_cover", "rules", "contracts", "workload", "nurses", "pairs"),
)
_SHIFT_KEYS = ("code", "name", "start", "end", "on", "watch", "break_minutes")
_TOGETHER: tuple[Literal["always", "never"], ...] = ("always", "never")


def read_ward(path: FilePath) -> Ward:
    """Read a ward file. Raises `InputError`, naming the field, if anything is wrong with it."""
    return parse_ward(read_json(path))


def parse_ward(data: object) -> Ward:
    """Validate the JSON of a ward file. Raises `InputError`, naming the field."""
    file = Field(data).record()
    require_format(file["format"])
    file.record(_KEYS)
    ward = Ward(
        name=file["name"].otherwise("").text(),
        start=_start(file["start"]),
        days=file["days"].integer(MAX_DAYS, least=1),
        timezone=_timezone(file["timezone"]),
        holidays=file["holidays"].days(),
        workload=file["workload"].otherwise("total").one_of(get_args(Workload), "a workload"),
        shifts=_shifts(file["shifts"]),
        nurses=(),
        cover={},
    )
    ward = replace(ward, cover=parse_cover(file["cover"], ward), nurses=_nurses(file, ward))
    return replace(
        ward,
        skill_cover=parse_skill_cover(file["skill_cover"], ward),
        pairs=_pairs(file["pairs"], ward.nurse_by_id),
    )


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


def _shifts(field: Field) -> tuple[Shift, ...]:
    shifts: dict[str, Shift] = {}
    for entry in field.some_entries(MAX_SHIFTS):
        code = entry.record(_SHIFT_KEYS)["code"].identifier()
        if code in shifts:
            raise entry["code"].error(f"{quote(code)} is the code of an earlier shift")
        shift = Shift(
            code=code,
            name=entry["name"].otherwise("").text() or code,
            start=entry["start"].clock_time(),
            end=entry["end"].clock_time(is_end=True),
            on=entry["on"].otherwise("all").one_of(get_args(RunsOn), "a kind of date"),
            watch=entry["watch"].otherwise(False).boolean(),
        )
        unpaid = entry["break_minutes"].otherwise(0).integer(clock_minutes(shift) - 1)
        shifts[code] = replace(shift, break_minutes=unpaid)
    return tuple(shifts.values())


def _nurses(file: Field, ward: Ward) -> tuple[Nurse, ...]:
    rules = overlay_rules(Rules(), file["rules"], ward.shift_by_code)
    contracts = {
        name: overlay_rules(rules, contract, ward.shift_by_code)
        for name, contract in file["contracts"].members()
    }
    nurses: dict[str, Nurse] = {}
    for entry in file["nurses"].some_entries(MAX_NURSES):
        nurse = parse_nurse(entry, ward, rules, contracts)
        if nurse.id in nurses:
            raise entry["id"].error(f"{quote(nurse.id)} is the id of an earlier nurse")
        nurses[nurse.id] = nurse
    return tuple(nurses.values())


def _pairs(field: Field, ids: Collection[str]) -> tuple[Pair, ...]:
    pairs: dict[frozenset[str], Pair] = {}
    for entry in field.entries(most=MAX_PAIRS):
        both = entry.record(("nurses", "together"))["nurses"].two_entries("nurse ids")
        first, second = (nurse.one_of(ids, "the id of a nurse") for nurse in both)
        if first == second:
            raise entry["nurses"].error("must be two different nurses")
        pair = Pair(first, second, entry["together"].one_of(_TOGETHER, "a kind of pair"))
        if pairs.setdefault(frozenset((first, second)), pair).together != pair.together:
            raise entry.error("contradicts an earlier entry for the same two nurses")
    return tuple(pairs.values())
