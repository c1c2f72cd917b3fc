"""What a planner can say of a day. Each is written as time entries, and as leave for illness."""

from datetime import date, datetime, time
from zoneinfo import ZoneInfo

from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

import solver
from rosterweb.accounts.models import User
from rosterweb.hours.entries import enter_time, remove_entry
from rosterweb.hours.models import Duty, TimeEntry
from rosterweb.hours.reading import read_absences
from rosterweb.hours.stretches import Stretch, instant, minutes_in, within
from rosterweb.refusal import Refusal
from rosterweb.timesheets.day import Day, record_around
from rosterweb.timesheets.signals import record_changed
from rosterweb.timesheets.times import Times, times_of_parts
from rosterweb.wards.models import Nurse
from rosterweb.wards.periods import DAY
from rosterweb.wishes.leave import record_leave


@transaction.atomic
def record_other_times(day: Day, duty: Duty, times: Times, note: str, by: User) -> None:
    shift, zone = day.shifts[duty.code], day.nurse.ward.timezone
    later = times._replace(date=duty.date + DAY)
    on_date, after = (minutes_in(within(duty.parts, one.stretch(zone))) for one in (times, later))
    _clear(day, duty)
    if after > on_date:
        # Work has the date on which it starts, so a night begun after midnight has the next.
        _strike(day, duty, note, by)
        _enter(day.nurse, shift, later, note, by)
    else:
        _enter(day.nurse, shift, times, note, by, instead_of=duty.code)
    record_changed.send(TimeEntry, nurse=day.nurse, day=day.date, by=by)


@transaction.atomic
def record_not_worked(day: Day, duty: Duty, illness: str, note: str, by: User) -> None:
    """`illness` is the key of a kind of absence, or empty."""
    _clear(day, duty)
    _strike(day, duty, note, by)
    if illness:
        # Whatever else they had begun that day was worked.
        own = day.entries_for(duty)
        others = (one for one in day.worked if one.work != duty and one.work not in own)
        since = duty.parts[0].start.astimezone(ZoneInfo(day.nurse.ward.timezone))
        starts_at = since.time() if any(one.parts[0].start < since for one in others) else None
        record_leave(day.nurse, illness, day.date, day.date, "", by, starts_at=starts_at)
    record_changed.send(TimeEntry, nurse=day.nurse, day=day.date, by=by)


@transaction.atomic
def record_going_home(
    day: Day, duty: Duty, illness: str, at: time, last_day: date | None, by: User
) -> None:
    """Without a `last_day`, the illness takes no later date's shift."""
    nurse, zone = day.nurse, day.nurse.ward.timezone
    entries = [entry for entry in day.entries_for(duty) if entry.parts]
    parts = [part for entry in entries for part in entry.parts] or duty.parts
    start, end = min(parts).start, max(parts).end
    moments = {one: instant(one, at, zone) for one in (day.date, day.date + DAY)}
    first_day = next((one for one, moment in moments.items() if start < moment < end), None)
    if first_day is None:
        raise Refusal(_("That time is not during the shift. Check it."))
    _check_begun(moments[first_day])
    for entry in entries:
        _cut_short(day, entry, moments[first_day], by)
    ends_at = None
    if first_day > day.date and last_day in (None, day.date):
        ends_at, last_day = max(end, duty.parts[-1].end).astimezone(ZoneInfo(zone)).time(), None
    last_day = last_day or first_day
    record_leave(nurse, illness, first_day, last_day, "", by, starts_at=at, ends_at=ends_at)
    record_changed.send(TimeEntry, nurse=nurse, day=day.date, by=by)


@transaction.atomic
def record_stand_in(
    day: Day, duty: Duty, colleague: Nurse, illness: str, note: str, by: User
) -> None:
    """Where an absence took only some of the duty, the colleague came for that much."""
    shift, lost = day.shifts[duty.code], day.lost_from(duty)
    if not lost:
        record_not_worked(day, duty, illness, note, by)
    break_minutes, zone = shift.at(duty.date).break_minutes, colleague.ward.timezone
    times = times_of_parts(lost or duty.parts, duty.parts, break_minutes, zone)
    # The note may be about the nurse who stayed away, so the colleague's entry has none.
    record_extra_work(colleague, shift, times, "", by)


@transaction.atomic
def record_extra_work(nurse: Nurse, shift: solver.Shift, times: Times, note: str, by: User) -> None:
    """A call-in, or another duty beside the roster. Only the second can lie in the future."""
    stretch = times.stretch(nurse.ward.timezone)
    if not shift.other_duty:
        _check_begun(stretch.start)
    elif stretch.start > timezone.now():
        for absence in read_absences(Q(nurse=nurse), times.date, times.date):
            if within([stretch], absence.window):
                raise Refusal(_("%(nurse)s is away at that time.") % {"nurse": nurse})
    for piece in record_around(nurse, times.date).worked:
        # The entry would take that duty's place, and so take its other hours away.
        is_planned = isinstance(piece.work, Duty) and piece.work.code == shift.code
        if is_planned and piece.work.date == times.date and within(piece.parts, stretch):
            raise Refusal(
                _("%(nurse)s has this duty on the roster already. Record other times for it.")
                % {"nurse": nurse}
            )
    _enter(nurse, shift, times, note, by)
    record_changed.send(TimeEntry, nurse=nurse, day=times.date, by=by)


@transaction.atomic
def take_back(entry: TimeEntry, by: User) -> None:
    remove_entry(entry)
    record_changed.send(TimeEntry, nurse=entry.nurse, day=entry.date, by=by)


def _check_begun(moment: datetime) -> None:
    if moment > timezone.now():
        raise Refusal(_("That time is still to come. To change the plan, make a correction."))


def _clear(day: Day, duty: Duty) -> None:
    for entry in day.entries_for(duty):
        remove_entry(entry)


def _strike(day: Day, duty: Duty, note: str, by: User) -> None:
    enter_time(day.nurse, duty.date, duty, None, by=by, instead_of=duty.code, note=note)


def _cut_short(day: Day, entry: TimeEntry, moment: datetime, by: User) -> None:
    """An absence takes nothing from an entry, which says what was worked."""
    remove_entry(entry)
    if parts := within(entry.parts, Stretch(entry.parts[0].start, moment)):
        times = times_of_parts(parts, entry.parts, entry.break_minutes, day.nurse.ward.timezone)
        _enter(day.nurse, day.shifts[entry.code], times, entry.note, by, entry.instead_of)


def _enter(
    nurse: Nurse, shift: solver.Shift, times: Times, note: str, by: User, instead_of: str = ""
) -> None:
    percent = shift.at(times.date).paid_percent
    like = Duty(code=shift.code, name=shift.name, night=shift.night, watch=shift.watch)
    like.other_duty, like.on_call = shift.other_duty, percent < 100
    enter_time(
        nurse,
        times.date,
        like,
        (times.start, times.end),
        by=by,
        gap=times.gap,
        break_minutes=times.break_minutes,
        paid_percent=percent,
        instead_of=instead_of,
        note=note,
    )
