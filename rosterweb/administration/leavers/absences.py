"""Erasing why a leaver was away, while their hours stay as they are."""

from collections.abc import Iterable
from copy import copy
from datetime import datetime, time

from django.db import transaction

from rosterweb.hours.account import read_statements
from rosterweb.hours.models import Adjustment, Duty, TimeEntry, Work
from rosterweb.hours.statement import Figures, Statement
from rosterweb.hours.stretches import Stretch, without
from rosterweb.wards.models import Nurse
from rosterweb.wards.periods import DAY, Period
from rosterweb.wishes.models import AbsenceKind, Credit, Leave


def erase_causes(nurse: Nurse) -> None:
    """Approved leave stays, with the way it is credited: the hours of past periods rest on it."""
    nurse.leave.exclude(status=Leave.Status.APPROVED).delete()
    nurse.leave.update(note="", reply="")
    before = _statements(nurse)
    _enter_cut_shifts(before.values())
    others = list(nurse.leave.filter(kind__illness=False))
    for illness in nurse.leave.filter(kind__illness=True):
        _cut_out(illness, others)
    _make_neutral(nurse, nurse.leave.filter(kind__illness=True))
    without_illness = _figures(nurse)
    with transaction.atomic():
        _make_neutral(nurse, others)
        # Lost shifts are weighed against daily shares kind by kind, so two kinds can earn less
        # as one. They are no illness, and then stay apart.
        transaction.set_rollback(_figures(nurse) != without_illness)
    for period, old in before.items():
        # Parts of a day can be credited differently once they are cut.
        change = without_illness.get(period, Figures()).balance - old.figures.balance
        if change and old.counts:
            nurse.adjustments.create(
                date=period.last_day, kind=Adjustment.Kind.OTHER, minutes=-change
            )


def _statements(nurse: Nurse) -> dict[Period, Statement]:
    periods = list(nurse.ward.plans.values_list("period", flat=True))
    found = read_statements(nurse.ward, periods, nurse)
    return {period: own[nurse.pk] for period, own in found.items() if own}


def _figures(nurse: Nurse) -> dict[Period, Figures]:
    return {period: statement.figures for period, statement in _statements(nurse).items()}


def _enter_cut_shifts(statements: Iterable[Statement]) -> None:
    """Only illness explains the first hours of a shift that a correction gave to another."""
    for line in (line for statement in statements for line in statement.lines):
        if not line.piece or line.absence:
            continue
        duty, parts = line.piece.work, line.piece.parts
        if isinstance(duty, Duty) and duty.withdrawn:
            entry = TimeEntry(**{one.name: getattr(duty, one.name) for one in Work._meta.fields})
            entry.start, entry.end = parts[0].start, parts[-1].end
            gap = (parts[0].end, parts[-1].start) if len(parts) > 1 else (None, None)
            entry.gap_start, entry.gap_end = gap
            entry.paid_minutes = round(line.minutes)
            entry.save()


def _cut_out(illness: Leave, others: list[Leave]) -> None:
    """Illness inside other leave earns nothing of its own, but as plain leave it would."""
    whole = _stretch_of(illness)
    parts = without([whole], map(_stretch_of, others))
    if parts == [whole]:
        return
    for start, end in parts:
        part = copy(illness)
        part.pk = None
        part.first_day, part.starts_at = start.date(), _unless_midnight(start)
        part.ends_at = _unless_midnight(end)
        part.last_day = end.date() if part.ends_at else end.date() - DAY
        # Shifts that were taken away since it was known stay credited.
        part.decided_on = min(illness.decided_on or illness.first_day, illness.first_day)
        part.save()
    illness.delete()


def _stretch_of(leave: Leave) -> Stretch:
    """On the ward's clock."""
    last_day = leave.last_day if leave.ends_at else leave.last_day + DAY
    return Stretch(
        datetime.combine(leave.first_day, leave.starts_at or time.min),
        datetime.combine(last_day, leave.ends_at or time.min),
    )


def _unless_midnight(moment: datetime) -> time | None:
    return None if moment.time() == time.min else moment.time()


def _make_neutral(nurse: Nurse, spells: Iterable[Leave]) -> None:
    kinds = {kind.key: kind for kind in nurse.ward.absence_kinds.all()}
    usual = AbsenceKind.Usual
    for spell in spells:
        key = usual.OTHER_PAID if Credit(spell.credit).is_paid else usual.UNAVAILABLE
        nurse.leave.filter(pk=spell.pk).update(kind=kinds[key])
