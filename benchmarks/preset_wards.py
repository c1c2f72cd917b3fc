"""Made-up wards on the round-the-clock presets, each a plain function of its arguments."""

from datetime import date, timedelta
from random import Random
from typing import Any

from solver import PRESETS

# The share of a day's places that each shift has, and the paid minutes of a shift.
_SHAPES = {
    "three_shifts": ({"E": 0.39, "L": 0.35, "N": 0.26}, 480),
    "twelve_hours": ({"D": 0.6, "N": 0.4}, 720),
}
_SHARES_OF_FULL_TIME = (1, 1, 1, 1, 0.8, 0.8, 0.6, 0.5)
_FULL_TIME_DAY = 450
_ON_LEAVE = 0.3


def preset_ward_file(
    preset: str, nurses: int, seed: int, dates: list[date] | None = None
) -> dict[str, Any]:
    """These dates, or a month of 2027, with part-timers, weeks of leave and wished days off.

    Cover is exact, and as near to the contracts as whole people allow.
    """
    random = Random(f"{preset} {nurses} {seed}")
    dates = dates or _month(random)
    start, days = dates[0], len(dates)
    staff = [_nurse(f"n{number}", dates, random) for number in range(1, nurses + 1)]
    shares, length = _SHAPES[preset]
    minutes = sum(nurse["positions"][0]["required_minutes"] for nurse in staff)
    places = round(minutes / length / days)
    counts = {code: round(places * share) for code, share in shares.items()}
    counts[next(iter(counts))] += places - sum(counts.values())
    return {
        "format": 1,
        "name": f"{nurses} made-up nurses, {preset}, seed {seed}",
        "start": start.isoformat(),
        "days": days,
        "timezone": "Europe/London",
        "workload": "rms",
        "shifts": PRESETS[preset].shifts,
        "rules": PRESETS[preset].rules,
        "cover": [{"shift": code, "role": "general", "count": n} for code, n in counts.items()],
        "nurses": staff,
    }


def _month(random: Random) -> list[date]:
    start = date(2027, random.randint(1, 11), 1)
    days = (start.replace(month=start.month + 1) - start).days
    return [start + timedelta(days=day) for day in range(days)]


def _nurse(name: str, dates: list[date], random: Random) -> dict[str, Any]:
    """A longer period has as much leave and as many wishes in every four weeks."""
    months = max(1, len(dates) // 28)
    leave: set[date] = set()
    for _ in range(months):
        first = random.randrange(len(dates) - 6)
        leave.update(dates[first : first + 7] if random.random() < _ON_LEAVE else ())
    present = [day for day in dates if day not in leave]
    due = sum(day.weekday() < 5 for day in present) * _FULL_TIME_DAY
    required = round(due * random.choice(_SHARES_OF_FULL_TIME))
    wished = min(len(present), sum(random.randint(0, 4) for _ in range(months)))
    return {
        "id": name,
        "positions": [{"role": "general", "required_minutes": required}],
        "leave": [day.isoformat() for day in sorted(leave)],
        "days_off": [day.isoformat() for day in random.sample(present, wished)],
    }
