"""Shifts and rules for a new ward to start from."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from solver.text import Text, gettext_noop


@dataclass(frozen=True)
class Preset:
    """`shifts` and `rules` are the ward file's keys of those names. Copy them before editing."""

    name: Text
    description: Text
    shifts: list[dict[str, Any]]
    rules: dict[str, Any]


def _shift(
    code: str, name: str, start: str, end: str, on: str = "all", watch: bool = False
) -> dict[str, Any]:
    return {"code": code, "name": name, "start": start, "end": end, "on": on, "watch": watch}


def _preferred(name: str, form: str, weight: int = 2, **keys: object) -> dict[str, Any]:
    return {"name": name, "form": form, **keys, "weight": weight}


# What guidance on shift work agrees on. The two that bear most on sleep weigh most.
_HEALTHY = [
    _preferred(gettext_noop("Nights come in blocks of 2 to 3"), "run", 4, of="night", min=2, max=3),
    _preferred(
        gettext_noop("Two days off after the last night"),
        "pattern",
        4,
        sequences=[["night", ["day", "other_duty"]], ["night", "free", "duty"]],
    ),
    _preferred(gettext_noop("No single working days"), "run", of="duty", min=2),
    _preferred(gettext_noop("No single days off"), "run", of="free", min=2),
    _preferred(
        gettext_noop("No shift starts earlier than the one on the day before"),
        "pattern",
        sequences=[["work", "earlier"]],
    ),
    _preferred(
        gettext_noop("Weekends are worked whole or not at all"),
        "pattern",
        sequences=[["duty", "free"], ["free", "duty"]],
        dates={"on": "weekend_starts"},
    ),
    _preferred(gettext_noop("At least one free weekend"), "count", unit="free_weekends", min=1),
    _preferred(
        gettext_noop("No night before a free weekend"),
        "pattern",
        1,
        sequences=[["night", "free", "free"]],
        dates={"on": "weekend_eves"},
    ),
]
# The weekly limit alone allows 8 long shifts in 9 days, across two calendar weeks.
_HEALTHY_LONG_SHIFTS = [
    _preferred(gettext_noop("At most 3 shifts in a row"), "run", 1, of="work", max=3),
    _preferred(gettext_noop("At most 4 shifts in any 7 days"), "count", 1, per={"days": 7}, max=4),
    _preferred(gettext_noop("No two weekends in a row"), "run", 1, unit="weekends", max=1),
]

# The EU's least rests and 48-hour week. Nights come in blocks, which a day's rest after each
# night would forbid and `close_nights` would count against.
_ROUND_THE_CLOCK = {
    "min_rest_minutes": 11 * 60,
    "weekly_rest_minutes": 35 * 60,
    "max_week_minutes": 48 * 60,
    "max_nights_in_7_days": 4,
    "rest_after_night_minutes": None,
    "close_nights": False,
    "share_nights": "rotating",
    "share_weekends": True,
}

PRESETS: Mapping[str, Preset] = {
    "paper": Preset(
        name=Text(gettext_noop("Weekday shifts and 24-hour watches")),
        description=Text(
            gettext_noop(
                "Morning, day and night shifts on working days, and a 24-hour watch at weekends "
                "and on holidays. At most 40 hours a week and 2 nights in 7 days, with 24 hours "
                "of rest after a night."
            )
        ),
        shifts=[
            _shift("M", gettext_noop("Morning"), "07:30", "15:12", "workdays"),
            _shift("D", gettext_noop("Day"), "15:12", "18:48", "workdays"),
            _shift("N", gettext_noop("Night"), "18:48", "09:12", "workdays"),
            _shift("W", gettext_noop("Watch"), "08:00", "08:00", "free_days", watch=True),
        ],
        rules={
            "max_nights_in_7_days": 2,
            "max_week_minutes": 40 * 60,
            "rest_after_night_minutes": 24 * 60,
        },
    ),
    "three_shifts": Preset(
        name=Text(gettext_noop("Three 8-hour shifts")),
        description=Text(
            gettext_noop(
                "Early, late and night shifts every day. 11 hours of rest between shifts and 35 "
                "hours once a week. At most 48 hours a week, and 6 days or 4 nights in a row. "
                "Prefers nights in short blocks and whole weekends."
            )
        ),
        shifts=[
            _shift("E", gettext_noop("Early"), "06:00", "14:00"),
            _shift("L", gettext_noop("Late"), "14:00", "22:00"),
            _shift("N", gettext_noop("Night"), "22:00", "06:00"),
        ],
        rules=_ROUND_THE_CLOCK
        | {"max_consecutive_days": 6, "max_consecutive_nights": 4, "list": _HEALTHY},
    ),
    "twelve_hours": Preset(
        name=Text(gettext_noop("12-hour days and nights")),
        description=Text(
            gettext_noop(
                "A day shift and a night shift every day. 11 hours of rest between shifts and 35 "
                "hours once a week. At most 48 hours a week, and 4 shifts or 3 nights in a row. "
                "Prefers nights in short blocks and whole weekends."
            )
        ),
        shifts=[
            _shift("D", gettext_noop("Day"), "07:00", "19:00"),
            _shift("N", gettext_noop("Night"), "19:00", "07:00"),
        ],
        rules=_ROUND_THE_CLOCK
        | {
            "max_consecutive_days": 4,
            "max_consecutive_nights": 3,
            "list": [*_HEALTHY, *_HEALTHY_LONG_SHIFTS],
        },
    ),
}
