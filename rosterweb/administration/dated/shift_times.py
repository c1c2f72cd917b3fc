"""New times for a shift, carried into each published period that has it on those dates."""

from datetime import date

from django.db import transaction
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from rosterweb.accounts.models import User
from rosterweb.administration.dated.timeline import Values, times_timeline
from rosterweb.hours.models import Duty
from rosterweb.refusal import Refusal
from rosterweb.rosters.models import Version
from rosterweb.rosters.publishing import publish_roster, record_history
from rosterweb.rosters.ward_file.shift_times import Entry, describe_times, times_on
from rosterweb.wards.models import FormerTimes, Shift
from rosterweb.wards.periods import Period

PLACE = ("nurse", "date", "role", "code")
HOURS = ("start", "end", "gap_start", "gap_end", "paid_minutes", "night", "on_call")


@transaction.atomic
def change_times(
    shift: Shift, values: Values, first: date, last: date | None = None, *, by: User | None
) -> list[Period]:
    """Returns the periods that were corrected. If any cannot be, nothing changes."""
    shift.ward.lock()
    times_timeline(shift).put(values, first, last)
    new, dates = describe_times(FormerTimes(**values)), (first, last or date.max)
    worked = Duty.objects.standing().filter(nurse__ward=shift.ward, code=shift.code)
    days = set(worked.filter(date__range=dates).values_list("date", flat=True))
    periods = set(map(shift.ward.periods.of, days))
    versions = Version.objects.all_in_force(shift.ward).filter(period__in=periods)
    stale: dict[Version, Entry] = {}
    for version in versions:
        entry = next(one for one in version.ward_file["shifts"] if one["code"] == shift.code)
        published = (times_on(entry, day) for day in sorted(days) if day in version.period)
        if old := next((times for times in published if times != new), None):
            stale[version] = old
    # Each period is checked against its neighbours as they stand. In this order, one that is yet
    # to be corrected never leaves less rest across the boundary than it will in the end.
    starts_later = any(old["start"] < new["start"] for old in stale.values())
    reason = _("New times for %(shift)s from %(day)s") % {"shift": shift, "day": date_format(first)}
    for version in reversed(stale) if starts_later else stale:
        before = _duties(version, shift, dates)
        try:
            _publish_again(version, reason, by)
            if _duties(version, shift, dates) != before:
                raise Refusal(_other_shifts_would_change())
        except Refusal as refusal:
            raise Refusal(
                _("Nothing was saved, as the roster for %(period)s cannot take these times.")
                % {"period": version.period.label},
                refusal.details or [refusal.reason],
            ) from refusal
    return [version.period for version in stale]


def _other_shifts_would_change() -> str:
    return _(
        "Other shifts in it would be lost or changed too. That happens if the period needs a "
        "repair first, or if a shift becomes or stops being a night part of the way through it."
    )


def _publish_again(version: Version, reason: str, by: User | None) -> None:
    ward, period = version.ward, version.period
    if version.imported:
        # It stays a record that need not keep the rules, and whose hours are in no balance.
        plan = ward.plans.filter(period=period)
        around = plan.get().planned_around
        record_history(ward, period, version.rows, by=by)
        # Leave that was recorded since the import keeps its credit.
        plan.update(planned_around=around)
    else:
        publish_roster(
            ward,
            period,
            version.rows,
            by=by,
            replaces=version.number,
            as_correction=True,
            reason=reason,
            open_shifts=version.open_shifts,
        )


def _duties(version: Version, shift: Shift, dates: tuple[date, date]) -> set[tuple[object, ...]]:
    """Who has which shift in the period, with the hours of those that are not meant to change."""
    period = (version.period.first_day, version.period.last_day)
    duties = Duty.objects.standing().filter(nurse__ward=version.ward, date__range=period)
    others = duties.exclude(code=shift.code, date__range=dates)
    return {*duties.values_list(*PLACE), *others.values_list(*PLACE, *HOURS)}
