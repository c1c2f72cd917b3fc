"""The ward file's shifts, cover and skill mix."""

from typing import Any

from django.db.models import Q

from rosterweb.rosters.ward_file.charge import (
    Charges,
    charges_as_published,
    charges_today,
    set_charge_apart,
)
from rosterweb.rosters.ward_file.shift_times import as_of, describe_times, with_dated_changes
from rosterweb.wards.bank_holidays import holidays_between
from rosterweb.wards.models import Cover, Shift, SkillCover, Ward, Weekday
from rosterweb.wards.periods import Period
from rosterweb.wards.weeks import Week

# Marks the code of a shift as a neighbouring period published it, before it was edited.
FORMER_MARK = "~"
WEEK_KEYS = ("week_starts", "weekend", "night")


def describe_demand(ward: Ward, period: Period, published: dict[str, Any] | None) -> dict[str, Any]:
    """`published` is the ward file of the version that is being corrected, if one is."""
    applies = Q(shift__ward=ward, shift__other_duty=False) & (
        Q(date=None) | Q(date__range=(period.first_day, period.last_day))
    )
    cover = Cover.objects.filter(applies).select_related("shift", "role")
    skill_cover = SkillCover.objects.filter(applies).select_related("shift", "skill")
    holidays = holidays_between(ward, period.first_day, period.day_after)
    today: dict[str, Any] = {
        "holidays": [day.isoformat() for day in holidays],
        **describe_week(ward.week_for(period)),
        "shifts": [
            as_of(describe_shift(one), period.last_day)
            for one in ward.shifts.prefetch_related("former_times")
        ],
        "cover": [_describe_cover(entry) for entry in cover],
        "skill_cover": [
            _describe_entry(entry) | {"skill": entry.skill.name} for entry in skill_cover
        ],
    }
    if published:
        return _keep_published_demand(today, published, charges_as_published(ward, published))
    return today | {"cover": set_charge_apart(today["cover"], charges_today(ward))}


def _keep_published_demand(
    today: dict[str, Any], published: dict[str, Any], charges: Charges
) -> dict[str, Any]:
    """The demand for a correction: as published, with today's cover for single dates.

    Usual cover has no dates, and nor has a shift apart from its times, so an edit meant for
    next period would otherwise rewrite this one.
    """
    current = {shift["code"]: shift for shift in today["shifts"]}
    own_shifts = [
        with_dated_changes(shift, current.get(shift["code"], {}))
        for shift in published["shifts"]
        if FORMER_MARK not in shift["code"]
    ]
    codes = {shift["code"] for shift in own_shifts}
    # Such a shift may have been brought into the numbers since.
    outside = {shift["code"] for shift in own_shifts if shift.get("other_duty")}
    dated = [entry for entry in today["cover"] if "date" in entry and entry["shift"] not in outside]
    return {
        **{key: published[key] for key in ("holidays", *WEEK_KEYS) if key in published},
        "shifts": own_shifts + [shift for shift in today["shifts"] if shift["code"] not in codes],
        "cover": [entry for entry in published["cover"] if "date" not in entry]
        + set_charge_apart(dated, charges),
        # The skill mix is a rule, and rules are always today's.
        "skill_cover": [entry for entry in today["skill_cover"] if entry["shift"] not in outside],
    }


def describe_week(week: Week) -> dict[str, Any]:
    """Each key is left out while the ward keeps the default."""
    own, usual = _week_keys(week), _week_keys(Ward().week)
    return {key: value for key, value in own.items() if value != usual[key]}


def _week_keys(week: Week) -> dict[str, Any]:
    window = {"start": f"{week.night_start:%H:%M}", "end": f"{week.night_end:%H:%M}"}
    return {
        "week_starts": Weekday(week.starts).key,
        "weekend": [Weekday(weekday).key for weekday in week.weekend],
        "night": window | {"least_minutes": week.least_night_minutes},
    }


def describe_shift(shift: Shift) -> dict[str, Any]:
    formers = shift.former_times.all() if shift.pk else ()
    earlier = [describe_times(one) | {"until": one.until.isoformat()} for one in formers]
    rare = {"other_duty": shift.other_duty, "earlier": earlier}
    return {
        "code": shift.code,
        "name": shift.name,
        **describe_times(shift),
        "on": shift.runs_on,
        "watch": shift.watch,
    } | {key: value for key, value in rare.items() if value}


def _describe_cover(cover: Cover) -> dict[str, Any]:
    entry = _describe_entry(cover) | {"role": cover.role.code}
    if cover.minimum is not None:
        entry |= {"min": cover.minimum, "under_weight": cover.under_weight}
    if cover.no_maximum or cover.maximum is not None:
        most = None if cover.no_maximum else cover.maximum
        entry |= {"max": most, "over_weight": cover.over_weight}
    return entry


def _describe_entry(demand: Cover | SkillCover) -> dict[str, Any]:
    entry: dict[str, Any] = {"shift": demand.shift.code, "count": demand.count}
    if demand.date is not None:
        entry["date"] = demand.date.isoformat()
    if demand.weekday is not None:
        entry["weekdays"] = [Weekday(demand.weekday).key]
    return entry
