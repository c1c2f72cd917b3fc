"""Requesting, deciding, recording and cancelling leave."""

from datetime import date, time

from django.core.exceptions import ValidationError
from django.db import transaction
from django.dispatch import Signal
from django.utils.translation import gettext as _

from rosterweb.accounts.models import User
from rosterweb.refusal import Refusal
from rosterweb.wards.models import Nurse
from rosterweb.wards.periods import FIRST_YEAR, LAST_YEAR
from rosterweb.wishes.models import Credit, Leave, LeaveQuerySet

LONGEST_DAYS = 366

_Edge = tuple[date, time | None]

# Sent inside the transaction, with `leave` and `by`, once leave is approved, recorded, declined
# or cancelled.
leave_decided = Signal()


@transaction.atomic
def request_leave(
    nurse: Nurse,
    kind: str,
    first_day: date,
    last_day: date,
    note: str = "",
    *,
    starts_at: time | None = None,
    ends_at: time | None = None,
) -> Leave:
    """`kind` is the key of one of the ward's kinds."""
    nurse.ward.lock()
    leave = _checked_leave(nurse, kind, (first_day, starts_at), (last_day, ends_at), note)
    if first_day < nurse.ward.today() and not leave.kind.illness:
        raise Refusal(_("The first day has passed. Ask the head nurse to record past leave."))
    _check_no_overlap(leave, Leave.objects.approved_or_waiting())
    _save(leave)
    return leave


@transaction.atomic
def record_leave(
    nurse: Nurse,
    kind: str,
    first_day: date,
    last_day: date,
    note: str,
    by: User | None,
    *,
    starts_at: time | None = None,
    ends_at: time | None = None,
) -> Leave:
    """Enter leave that is approved at once. A waiting request does not stand in its way."""
    nurse.ward.lock()
    leave = _checked_leave(nurse, kind, (first_day, starts_at), (last_day, ends_at), note)
    _check_no_overlap(leave, Leave.objects.approved())
    _settle(leave, Leave.Status.APPROVED, by)
    return leave


@transaction.atomic
def decide_leave(leave: Leave, *, approve: bool, by: User | None, reply: str = "") -> None:
    _claim(leave, Leave.Status.REQUESTED)
    if approve:
        _check_no_overlap(leave, Leave.objects.approved())
    _settle(leave, Leave.Status.APPROVED if approve else Leave.Status.DECLINED, by, reply)


@transaction.atomic
def cancel_leave(leave: Leave, *, by: User | None, reply: str = "") -> None:
    _claim(leave, Leave.Status.APPROVED)
    _settle(leave, Leave.Status.CANCELLED, by, reply)


@transaction.atomic
def withdraw_leave(leave: Leave) -> None:
    _claim(leave, Leave.Status.REQUESTED)
    leave.status = Leave.Status.WITHDRAWN
    leave.save()


def overlapping_illness_or_leave(leave: Leave) -> list[Leave]:
    """The approved illness inside this paid leave, or the paid leave around this illness."""
    others = Leave.objects.filter(nurse=leave.nurse).exclude(kind__illness=leave.kind.illness)
    near = others.approved().touching(leave.first_day, leave.last_day).select_related("kind")
    return [
        other
        for other in near
        if leave.overlaps(other) and Credit((other if leave.kind.illness else leave).credit).is_paid
    ]


def _claim(leave: Leave, expected: Leave.Status) -> None:
    """Read the leave again under the ward's lock, so that of two changes at once one is refused."""
    leave.nurse.ward.lock()
    leave.refresh_from_db()
    if leave.status != expected:
        raise Refusal(
            _("Nothing was changed, because this leave is now marked “%(status)s”.")
            % {"status": leave.get_status_display()}
        )


def _settle(leave: Leave, status: Leave.Status, by: User | None, reply: str = "") -> None:
    leave.status, leave.decided_by, leave.reply = status, by, reply
    _save(leave)
    leave_decided.send(Leave, leave=leave, by=by)


def _save(leave: Leave) -> None:
    try:
        leave.clean_fields()
    except ValidationError as error:
        raise Refusal(_("This leave could not be saved."), error.messages) from error
    leave.save()


def _checked_leave(nurse: Nurse, key: str, start: _Edge, end: _Edge, note: str) -> Leave:
    kind = nurse.ward.absence_kinds.filter(key=key, in_use=True).first()
    if kind is None:
        raise Refusal(_("The ward has no such kind of absence."))
    (first_day, starts_at), (last_day, ends_at) = start, end
    leave = Leave(nurse=nurse, kind=kind, first_day=first_day, last_day=last_day, note=note)
    leave.starts_at, leave.ends_at = starts_at, ends_at
    if last_day < first_day:
        raise Refusal(_("The last day is before the first day. Check the dates."))
    if ends_at is not None and ends_at <= ((first_day == last_day and starts_at) or time.min):
        raise Refusal(_("The absence must end later in the day than it starts. Check the times."))
    # Leave also bears on the periods beside it, which must exist too.
    if first_day.year <= FIRST_YEAR or last_day.year >= LAST_YEAR:
        raise Refusal(_("These dates are too far from today. Check the year."))
    if leave.days > LONGEST_DAYS:
        raise Refusal(_("That is over a year. Check the dates, or enter a long absence in parts."))
    return leave


def _check_no_overlap(leave: Leave, among: LeaveQuerySet) -> None:
    """Someone can fall ill while on leave, so illness and other leave may overlap."""
    alike = among.filter(nurse=leave.nurse, kind__illness=leave.kind.illness)
    if others := list(filter(leave.overlaps, alike.touching(leave.first_day, leave.last_day))):
        raise Refusal(
            _("These dates overlap other leave. Change them, or have that leave removed first."),
            [f"{other.span}: {other.get_status_display()}" for other in others],
        )
