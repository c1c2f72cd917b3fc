"""Recording what really happened. No rule refuses it: a fact that broke one is flagged instead."""

from datetime import date, time
from typing import Any

from django.db import transaction
from django.db.models.signals import post_delete, post_save
from django.dispatch import receiver
from django.utils import timezone
from django.utils.translation import gettext as _

from rosterweb.accounts.models import User
from rosterweb.hours.models import Duty, Plan, TimeEntry
from rosterweb.hours.stretches import minutes_in, stretch_on
from rosterweb.refusal import Refusal
from rosterweb.wards.models import Nurse, Ward
from rosterweb.wards.persons import lock_persons

Clocks = tuple[time, time]


@transaction.atomic
def enter_time(
    nurse: Nurse,
    day: date,
    like: Duty,
    clocks: Clocks | None,
    *,
    by: User | None,
    gap: Clocks | None = None,
    break_minutes: int = 0,
    paid_percent: int = 100,
    instead_of: str = "",
    note: str = "",
) -> TimeEntry:
    """Work of the kind that `like` is. With no `clocks`, the planned duty was not worked.

    An end that is not later than the start is on the next date. It takes the place of an
    earlier entry for the same planned duty.
    """
    ward = nurse.ward
    ward.lock()
    lock_persons(ward)
    entry = TimeEntry(nurse=nurse, date=day, instead_of=instead_of, note=note, entered_by=by)
    for field in ("code", "name", "night", "watch", "other_duty", "on_call"):
        setattr(entry, field, getattr(like, field))
    if clocks:
        entry.start, entry.end = stretch_on(day, *clocks, ward.timezone)
        if gap:
            entry.gap_start, entry.gap_end = stretch_on(day, *gap, ward.timezone, opens=clocks[0])
            if not entry.start < entry.gap_start < entry.gap_end < entry.end:
                raise Refusal(_("The time between the two parts must lie inside the duty."))
        entry.ahead = entry.other_duty and entry.start > timezone.now()
        length = round(minutes_in(entry.parts))
        if break_minutes >= length:
            raise Refusal(_("The break is as long as the duty, or longer. Check the times."))
        entry.break_minutes = break_minutes
        entry.paid_minutes = ((length - break_minutes) * paid_percent + 50) // 100
    elif not instead_of:
        raise Refusal(_("Say when the duty started and ended."))
    same_day = nurse.time_entries.filter(date=day)
    if instead_of:
        same_day.filter(instead_of=instead_of).delete()
    # A form that is sent twice.
    same_day.filter(instead_of="", code=entry.code, start=entry.start, end=entry.end).delete()
    entry.save()
    return entry


@transaction.atomic
def remove_entry(entry: TimeEntry) -> None:
    entry.nurse.ward.lock()
    lock_persons(entry.nurse.ward)
    TimeEntry.objects.filter(pk=entry.pk).delete()


@receiver([post_save, post_delete], sender=TimeEntry)
def _restamp(instance: TimeEntry, **_details: Any) -> None:
    # Read afresh, as its periods may have changed since the nurse was.
    ward = Ward.objects.get(pk=instance.nurse.ward_id)
    Plan.objects.restamp(ward, instance.date, instance.date)
