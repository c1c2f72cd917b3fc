"""One nurse's period, date by date: what they have wished and what they could."""

from collections import Counter
from collections.abc import Container
from dataclasses import dataclass
from datetime import date

from django.db.models import Q, QuerySet

from rosterweb.wards.bank_holidays import holidays_between
from rosterweb.wards.models import Contract, Cover, Nurse, Shift, Substitution, Ward
from rosterweb.wards.periods import Period
from rosterweb.wishes.models import DayWish, Leave
from rosterweb.wishes.rounds import contracts_in


@dataclass(frozen=True)
class Day:
    date: date
    holiday: str
    is_free: bool
    employed: bool
    leave: Leave | None
    wish: DayWish | None
    # The shifts that run on this date and that the nurse may work.
    shifts: list[Shift]
    colleagues_off: int

    @property
    def is_away(self) -> bool:
        return bool(self.leave and self.leave.is_approved and self.leave.fills(self.date))

    @property
    def leave_part(self) -> str:
        return self.leave.part_of(self.date) if self.leave else ""

    @property
    def takes_wishes(self) -> bool:
        return self.employed and not self.is_away


def wishes_in(ward: Ward, period: Period) -> QuerySet[DayWish]:
    return DayWish.objects.filter(
        nurse__ward=ward, date__range=(period.first_day, period.last_day)
    ).select_related("shift")


def free_days(ward: Ward, period: Period, holidays: Container[date]) -> set[date]:
    week = ward.week_for(period)
    return {day for day in period.dates if week.is_weekend(day) or day in holidays}


def days_of(nurse: Nurse, period: Period) -> list[Day]:
    ward, ends = nurse.ward, (period.first_day, period.last_day)
    holidays = holidays_between(ward, *ends)
    free = free_days(ward, period, holidays)
    contracts = list(contracts_in(period).filter(nurse=nurse).prefetch_related("shifts"))
    cover = list(Cover.objects.filter(shift__in=ward.shifts.in_numbers()).select_related("shift"))
    qualified = Q(skill=None) | Q(skill__in=nurse.skills.all())
    fills = set(
        Substitution.objects.filter(qualified, role__ward=ward).values_list("role", "fills")
    )
    leave = Leave.objects.filter(nurse=nurse).approved_or_waiting().touching(*ends)
    spells = list(leave.select_related("kind"))
    wishes = wishes_in(ward, period)
    own = {wish.date: wish for wish in wishes.filter(nurse=nurse)}
    colleagues_off = Counter(
        wishes.filter(shift=None, want=False).exclude(nurse=nurse).values_list("date", flat=True)
    )
    return [
        Day(
            date=day,
            holiday=holidays.get(day, ""),
            is_free=day in free,
            employed=any(contract.covers(day) for contract in contracts),
            leave=_leave_on(day, spells),
            wish=own.get(day),
            shifts=_shifts_on(day, day in free, contracts, cover, fills),
            colleagues_off=colleagues_off[day],
        )
        for day in period.dates
    ]


def day_of(nurse: Nurse, day: date) -> Day:
    period = nurse.ward.periods.of(day)
    return days_of(nurse, period)[period.index(day)]


def allows(contract: Contract, shift: Shift) -> bool:
    return contract.all_shifts or shift in contract.shifts.all()


def _leave_on(day: date, spells: list[Leave]) -> Leave | None:
    return max(
        (spell for spell in spells if spell.covers(day)),
        key=lambda spell: (spell.is_approved, spell.fills(day), spell.kind.illness),
        default=None,
    )


def _shifts_on(
    day: date,
    is_free: bool,
    contracts: list[Contract],
    cover: list[Cover],
    fills: set[tuple[int, int]],
) -> list[Shift]:
    """`fills` pairs a role with each other that the nurse may fill when holding it."""
    resting = Shift.RunsOn.WORKDAYS if is_free else Shift.RunsOn.FREE_DAYS
    shifts = {
        entry.shift
        for entry in _cover_on(day, cover)
        for contract in contracts
        if (entry.count or entry.maximum or entry.no_maximum)
        and entry.shift.runs_on != resting
        and (entry.role_id == contract.role_id or (contract.role_id, entry.role_id) in fills)
        and contract.covers(day)
        and allows(contract, entry.shift)
    }
    return sorted(shifts, key=lambda shift: shift.pk)


def _cover_on(day: date, cover: list[Cover]) -> list[Cover]:
    """The narrowest entry for each shift and role."""
    narrowest = {
        (entry.shift_id, entry.role_id): entry
        for scope in ((None, None), (day.weekday(), None), (None, day))
        for entry in cover
        if (entry.weekday, entry.date) == scope
    }
    return list(narrowest.values())
