"""The ward file's shifts, cover and skill mix."""

from typing import Any

from django.db.models import Q

from rosterweb.wards.models import Cover, Shift, SkillCover, Ward, Weekday
from rosterweb.wards.months import Month

# Marks the code of a shift as a neighbouring month published it, before it was edited.
FORMER_MARK = "~"


def describe_demand(ward: Ward, month: Month) -> dict[str, Any]:
    applies = Q(shift__ward=ward) & (
        Q(date=None) | Q(date__range=(month.first_day, month.last_day))
    )
    cover = Cover.objects.filter(applies).select_related("shift", "role")
    skill_cover = SkillCover.objects.filter(applies).select_related("shift", "skill")
    return {
        "shifts": [describe_shift(shift) for shift in ward.shifts.all()],
        "cover": [_describe_cover(entry) for entry in cover],
        "skill_cover": [
            _describe_entry(entry) | {"skill": entry.skill.name} for entry in skill_cover
        ],
    }


def keep_published_demand(today: dict[str, Any], published: dict[str, Any]) -> dict[str, Any]:
    """The demand for a correction: as published, with today's cover for single dates.

    Shifts and usual cover have no dates, so an edit meant for next month would otherwise
    rewrite this one.
    """
    own_shifts = [shift for shift in published["shifts"] if FORMER_MARK not in shift["code"]]
    codes = {shift["code"] for shift in own_shifts}
    return {
        "holidays": published["holidays"],
        "shifts": own_shifts + [shift for shift in today["shifts"] if shift["code"] not in codes],
        "cover": [entry for entry in published["cover"] if "date" not in entry]
        + [entry for entry in today["cover"] if "date" in entry],
        # The skill mix is a rule, and rules are always today's.
        "skill_cover": today["skill_cover"],
    }


def describe_shift(shift: Shift) -> dict[str, Any]:
    return {
        "code": shift.code,
        "name": shift.name,
        "start": f"{shift.start:%H:%M}",
        "end": f"{shift.end:%H:%M}",
        "on": shift.runs_on,
        "watch": shift.watch,
    } | ({"break_minutes": shift.break_minutes} if shift.break_minutes else {})


def _describe_cover(cover: Cover) -> dict[str, Any]:
    entry = _describe_entry(cover) | {"role": cover.role.code}
    if cover.minimum is not None:
        entry |= {"min": cover.minimum, "under_weight": cover.under_weight}
    if cover.maximum is not None:
        entry |= {"max": cover.maximum, "over_weight": cover.over_weight}
    return entry


def _describe_entry(demand: Cover | SkillCover) -> dict[str, Any]:
    entry: dict[str, Any] = {"shift": demand.shift.code, "count": demand.count}
    if demand.date is not None:
        entry["date"] = demand.date.isoformat()
    if demand.weekday is not None:
        entry["weekdays"] = [Weekday(demand.weekday).key]
    return entry
