"""Instances of the Employee Shift Scheduling benchmark (Curtois & Qu, 2014) as ward files.

On the result, `wishes` + `cover` is the benchmark's cost, and the same rosters are legal.
"""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from solver.clock import MINUTES_A_DAY
from solver.convert.common import NO_DEFAULT_RULES, Json, checked, date_of, new_id, number
from solver.errors import InputError
from solver.files.disk import FilePath, read_text
from solver.files.fields import MAX_COUNT, MAX_MINUTES, MAX_WEIGHT, Field
from solver.files.shorthand import MAX_RUN_DAYS
from solver.files.ward_file import FORMAT
from solver.ward import MAX_DAYS

_ROLE = "staff"
_NEEDED_SECTIONS = ("HORIZON", "SHIFTS", "STAFF", "COVER")
_SECTIONS = (*_NEEDED_SECTIONS, "DAYS_OFF", "SHIFT_ON_REQUESTS", "SHIFT_OFF_REQUESTS")


@dataclass(frozen=True)
class _Line:
    place: str
    text: str

    def cells(self, *names: str) -> list[Field]:
        """One field for each name. Spare commas at the end of the line do no harm."""
        values = self.values()
        if len(values) > len(names):
            raise InputError(self.place, f"has too many values; expected {', '.join(names)}")
        values += [""] * (len(names) - len(values))
        return [Field(v, f"{self.place}, {name}") for name, v in zip(names, values, strict=True)]

    def values(self) -> list[str]:
        return [value.strip() for value in self.text.split(",")]


def convert_benchmark(path: FilePath) -> Json:
    """The JSON of a ward file for one instance. Raises `InputError`, naming the line."""
    sections = _read_sections(path)
    days = _horizon(sections["HORIZON"])
    shifts, successions = _shifts(sections["SHIFTS"])
    nurses = _staff(sections["STAFF"], shifts, days)
    _add_days_off(sections["DAYS_OFF"], nurses, days)
    _add_requests(sections["SHIFT_ON_REQUESTS"], nurses, shifts, days, want=True)
    _add_requests(sections["SHIFT_OFF_REQUESTS"], nurses, shifts, days, want=False)
    ward_file = {
        "format": FORMAT,
        "name": Path(path).stem.encode(errors="replace").decode(),
        "start": date_of(0),
        "days": days,
        "shifts": list(shifts.values()),
        "rules": {**NO_DEFAULT_RULES, "forbidden_successions": successions},
        "cover": _cover(sections["COVER"], shifts, days),
        "nurses": list(nurses.values()),
    }
    return checked(ward_file, path)


def _read_sections(path: FilePath) -> dict[str, list[_Line]]:
    sections: dict[str, list[_Line]] = {name: [] for name in _SECTIONS}
    current = None
    for count, raw in enumerate(read_text(path).splitlines(), start=1):
        line = _Line(f"{path}, line {count}", raw.strip().rstrip(", \t\x1a"))
        if not line.text or line.text.startswith("#"):
            continue
        if line.text.startswith("SECTION_"):
            name = Field(line.text.removeprefix("SECTION_"), line.place)
            current = sections[name.one_of(_SECTIONS, "a section of a benchmark instance")]
        elif current is None and line.text.startswith("SCENARIO"):
            raise InputError(line.place, "an INRC-II scenario needs a history and weeks after it")
        elif current is None:
            raise InputError(line.place, "a benchmark instance begins with SECTION_HORIZON")
        else:
            current.append(line)
    for needed in _NEEDED_SECTIONS:
        if not sections[needed]:
            raise InputError(str(path), f"SECTION_{needed} is missing or empty")
    return sections


def _date(cell: Field, days: int) -> str:
    return date_of(number(cell, days - 1))


def _parts(cell: Field) -> list[Field]:
    return [Field(part.strip(), cell.place) for part in cell.value.split("|") if part.strip()]


def _horizon(lines: list[_Line]) -> int:
    if len(lines) > 1:
        raise InputError(lines[1].place, "SECTION_HORIZON holds one number only")
    (cell,) = lines[0].cells("horizon")
    days = number(cell, MAX_COUNT, least=1)
    if days > MAX_DAYS:
        raise cell.error(f"the period is {days} days long; the limit is {MAX_DAYS} days")
    return days


def _shifts(lines: list[_Line]) -> tuple[dict[str, Json], list[list[str]]]:
    shifts: dict[str, Json] = {}
    banned = []
    for line in lines:
        name, length, cannot_follow = line.cells("shift", "length", "shifts that cannot follow")
        code, minutes = new_id(name, shifts), number(length, MINUTES_A_DAY, least=1)
        # Instances give no times. Ending by midnight keeps a shift clear of the next day's leave.
        start = min(6 * 60, MINUTES_A_DAY - minutes)
        times = {"start": _clock(start), "end": _clock(start + minutes)}
        shifts[code] = {"code": code, "name": code, **times}
        banned += [(code, later) for later in _parts(cannot_follow)]
    return shifts, [[code, later.shift_code(shifts)] for code, later in banned]


def _clock(minutes: int) -> str:
    return f"{minutes // 60 % 24:02}:{minutes % 60:02}"


def _staff(lines: list[_Line], shifts: Collection[str], days: int) -> dict[str, Json]:
    nurses: dict[str, Json] = {}
    for line in lines:
        name, counts, most, least, longest, shortest, shortest_off, weekends = line.cells(
            *("id", "MaxShifts", "MaxTotalMinutes", "MinTotalMinutes", "MaxConsecutiveShifts"),
            *("MinConsecutiveShifts", "MinConsecutiveDaysOff", "MaxWeekends"),
        )
        nurse_id, limits = new_id(name, nurses), _shift_limits(counts, shifts)
        max_minutes = number(most, MAX_MINUTES)
        min_minutes = number(least, max_minutes)
        position = {
            "role": _ROLE,
            "required_minutes": (min_minutes + max_minutes) // 2,
            "shifts": [code for code in shifts if limits.get(code) != 0],
            "min_minutes": min_minutes,
            "max_minutes": max_minutes,
        }
        unlimited_runs = number(longest, MAX_COUNT) >= days
        rules = {
            "max_shifts": {code: limit for code, limit in limits.items() if 0 < limit < days},
            "max_consecutive_days": None if unlimited_runs else number(longest, MAX_RUN_DAYS),
            "min_consecutive_days": number(shortest, MAX_RUN_DAYS),
            "min_consecutive_days_off": number(shortest_off, MAX_RUN_DAYS),
            "max_weekends": number(weekends, MAX_COUNT),
        }
        nurses[nurse_id] = {
            "id": nurse_id,
            "name": nurse_id,
            "positions": [position],
            "rules": rules,
        }
    return nurses


def _shift_limits(cell: Field, shifts: Collection[str]) -> dict[str, int]:
    limits = {}
    for part in _parts(cell):
        code, count = (Field(half.strip(), cell.place) for half in part.value.partition("=")[::2])
        limits[code.shift_code(shifts)] = number(count, MAX_COUNT)
    return limits


def _add_days_off(lines: list[_Line], nurses: dict[str, Json], days: int) -> None:
    for line in lines:
        name, *indexes = (Field(value, line.place) for value in line.values())
        nurse = nurses[name.one_of(nurses, "a staff id")]
        nurse.setdefault("leave", []).extend(_date(index, days) for index in indexes)


def _add_requests(
    lines: list[_Line], nurses: dict[str, Json], shifts: Collection[str], days: int, *, want: bool
) -> None:
    for line in lines:
        name, day, shift, weight = line.cells("staff id", "day", "shift", "weight")
        nurses[name.one_of(nurses, "a staff id")].setdefault("shift_wishes", []).append(
            {
                "date": _date(day, days),
                "shift": shift.shift_code(shifts),
                "want": want,
                "weight": number(weight, MAX_WEIGHT),
            }
        )


def _cover(lines: list[_Line], shifts: Collection[str], days: int) -> list[Json]:
    soft = {"role": _ROLE, "min": 0, "max": None}
    entries: dict[tuple[str, str], Json] = {}
    for line in lines:
        day, shift, count, under, over = line.cells(
            "day", "shift", "requirement", "weight for under", "weight for over"
        )
        when, code = _date(day, days), shift.shift_code(shifts)
        if (when, code) in entries:
            raise InputError(line.place, "an earlier line covers the same day and shift")
        entries[when, code] = {
            "date": when,
            "shift": code,
            "count": number(count, MAX_COUNT),
            "under_weight": number(under, MAX_WEIGHT),
            "over_weight": number(over, MAX_WEIGHT),
            **soft,
        }
    # Where an instance lists no cover, anyone may work at no cost.
    unlisted = [{"shift": code, "count": 0, "over_weight": 0, **soft} for code in shifts]
    return [*entries.values(), *(unlisted if len(entries) < days * len(shifts) else [])]
