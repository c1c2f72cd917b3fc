"""Balances as pages ask for them, in a fixed number of queries however many nurses and years."""

from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from django.db.models import Q
from django.utils.translation import gettext as _

from rosterweb.absences.allowances.balance import Balance
from rosterweb.absences.allowances.reckoning import Reckoning
from rosterweb.absences.allowances.units import Amount, LeaveYear
from rosterweb.absences.models import Allowance, OwnAllowance
from rosterweb.hours.reading import read_inputs
from rosterweb.hours.terms import Calendar, Post
from rosterweb.wards.grouping import group_by
from rosterweb.wards.models import Contract, Nurse, Ward
from rosterweb.wards.periods import Period
from rosterweb.wishes.models import Leave


class Change(NamedTuple):
    """What is left without a spell of leave, and the balance with it approved."""

    before: Amount
    after: Balance


def allowances_of(ward: Ward) -> list[Allowance]:
    own = Allowance.objects.filter(kind__ward=ward).select_related("kind")
    return list(own.prefetch_related("entitlements"))


def year_of(allowance: Allowance, day: date) -> int:
    return LeaveYear.of(day, allowance.first_month).number


def read_reckonings(
    ward: Ward, allowances: list[Allowance], nurses: list[Nurse]
) -> dict[Nurse, list[Reckoning]]:
    """For each nurse, one for each allowance."""
    if not allowances:
        return {nurse: [] for nurse in nurses}
    first_year = min(entry.year for one in allowances for entry in one.entitlements.all())
    counted = Q(kind__in=[one.kind_id for one in allowances]) | Q(kind__illness=True)
    leave = Leave.objects.filter(counted, nurse__in=nurses, last_day__gte=date(first_year, 1, 1))
    leave = leave.approved_or_waiting().select_related("kind")
    spells, calendars = group_by("nurse_id", leave), _read_calendars(ward, leave)
    contracts = Contract.objects.filter(nurse__in=nurses).order_by("starts_on", "pk")
    held = group_by("nurse_id", contracts)
    own = group_by("nurse_id", OwnAllowance.objects.filter(nurse__in=nurses))
    return {
        nurse: [
            Reckoning(
                allowance,
                list(allowance.entitlements.all()),
                [entry for entry in own[nurse.pk] if entry.allowance_id == allowance.pk],
                [_as_post(contract) for contract in held[nurse.pk]],
                spells[nurse.pk],
                calendars,
                ward.today(),
            )
            for allowance in allowances
        ]
        for nurse in nurses
    }


def balances_in(
    ward: Ward, allowances: list[Allowance], nurses: list[Nurse], year: int
) -> dict[Nurse, list[Balance]]:
    return {
        nurse: [balance for one in reckonings if (balance := one.balance(year))]
        for nurse, reckonings in read_reckonings(ward, allowances, nurses).items()
    }


def balances_ahead(nurse: Nurse) -> list[Balance]:
    """This leave year's, and the next one's once leave is asked for in it."""
    ward, found = nurse.ward, []
    for one in read_reckonings(ward, allowances_of(ward), [nurse])[nurse]:
        year = year_of(one.allowance, one.today)
        now, coming = one.balance(year), one.balance(year + 1)
        if now and not now.is_blank:
            found.append(now)
        if coming and (coming.booked_lines or coming.waiting_lines):
            found.append(coming)
    return found


def changes_by(leave: Leave) -> Iterator[Change]:
    """For its kind in each leave year that it touches, and for any leave that it gives back.

    The leave must be approved or waiting. The year after is listed if it has already spent
    what would have been carried into it.
    """
    ward, nurse, approved = leave.nurse.ward, leave.nurse, copy(leave)
    approved.status = Leave.Status.APPROVED
    for one in read_reckonings(ward, allowances_of(ward), [nurse])[nurse]:
        others = [spell for spell in one.spells if spell != leave]
        without, with_it = replace(one, spells=others), replace(one, spells=[*others, approved])
        first, last = (year_of(one.allowance, day) for day in (leave.first_day, leave.last_day))
        for year in range(first, last + 2):
            before, after = without.balance(year), with_it.balance(year)
            if not (before and after):
                continue
            change = after.left - before.left
            if year > last:
                matters = change.is_negative and after.left.is_negative and bool(after.booked)
            else:
                matters = bool(change) or one.allowance.kind_id == leave.kind_id
            if matters:
                yield Change(before.left, after)


def overdraft_warnings(leave: Leave) -> Iterator[str]:
    """Other requests that are waiting count too."""
    words = _("%(kind)s for %(year)s is %(amount)s over the allowance, with all that is asked for.")
    for _before, after in changes_by(leave):
        if after.allowance.kind_id == leave.kind_id and after.left_if_approved.is_negative:
            over = -after.left_if_approved
            yield words % {"kind": leave.kind, "year": after.year, "amount": over}


def _read_calendars(ward: Ward, spells: Iterable[Leave]) -> dict[Period, Calendar]:
    """Of this period, and of each that the spells reach."""
    days = [ward.today(), *(day for one in spells for day in (one.first_day, one.last_day))]
    periods = ward.periods.touching(min(days), max(days))
    inputs = read_inputs(ward, periods, {}, whose=Q(pk__in=()))
    return {period: one.calendar for period, one in inputs.items()}


def _as_post(contract: Contract) -> Post:
    role, share = str(contract.role_id), float(contract.fte)
    return Post(role, share, contract.starts_on, contract.ends_on or date.max)
