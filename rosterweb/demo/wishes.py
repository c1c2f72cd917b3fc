"""What the demo's nurses have asked for."""

from datetime import date, timedelta
from itertools import cycle
from random import Random

from rosterweb.wards.models import Nurse, Shift, Ward
from rosterweb.wards.periods import Period
from rosterweb.wishes.models import AbsenceKind, Answer, DayWish, Leave, Preferences, PreferredShift

# The lengths in days of each period's spells of annual leave. Each starts on a Monday.
LEAVE_LENGTHS = (14, 7, 7, 7, 5, 5)
REQUEST_NOTES = ("My sister's wedding", "School holidays")
WEEKEND_POPULARITY = 3


def add_preferences(ward: Ward, nurses: list[Nurse], random: Random) -> None:
    shifts = {shift.code: shift for shift in ward.shifts.all()}
    round_the_clock = set(ward.nurses.filter(contracts__all_shifts=True))
    for nurse in nurses:
        preferences = Preferences(nurse=nurse)
        unwanted: list[Shift] = []
        if nurse in round_the_clock:
            preferences.requested_nights = random.choice([0, 0, 1, 2, 2, 3])
            preferences.requested_watches = random.choice([0, 0, 0, 1])
            unwanted = [shifts[code] for code in "DNW" if random.random() < 0.15]
        preferences.save()
        asked_for = {"N": preferences.requested_nights, "W": preferences.requested_watches}
        preferences.unwanted_shifts.set(s for s in unwanted if not asked_for.get(s.code))
        for weekday in random.sample(range(5), random.choice([0, 1, 1, 2, 3])):
            code = "M" if shifts["D"] in unwanted else random.choice("MMMD")
            PreferredShift.objects.create(nurse=nurse, weekday=weekday, shift=shifts[code])


def add_leave(nurses: list[Nurse], lengths: dict[Period, tuple[int, ...]], random: Random) -> None:
    """Approved spells of so many days, and two requests in the last period that are undecided."""
    in_turn = cycle(random.sample(nurses, len(nurses)))
    annual = nurses[0].ward.absence_kinds.get(key=AbsenceKind.Usual.ANNUAL)
    for period, spells in lengths.items():
        mondays = _mondays(period)
        for index, length in enumerate(spells):
            first_day = mondays[index % len(mondays)]
            Leave.objects.create(
                nurse=next(in_turn),
                kind=annual,
                first_day=first_day,
                last_day=first_day + timedelta(days=length - 1),
                status=Leave.Status.APPROVED,
            )
    for note, monday in zip(REQUEST_NOTES, _mondays(max(lengths))[2:], strict=False):
        Leave.objects.create(
            nurse=next(in_turn),
            kind=annual,
            first_day=monday,
            last_day=monday + timedelta(days=2),
            note=note,
        )


def _mondays(period: Period) -> list[date]:
    return [day for day in period.dates if day.weekday() == 0]


def add_day_wishes(nurses: list[Nurse], period: Period, random: Random) -> None:
    popularity = [WEEKEND_POPULARITY if day.weekday() >= 4 else 1 for day in period.dates]
    for nurse in nurses:
        spells = list(nurse.leave.all())
        DayWish.objects.bulk_create(
            DayWish(nurse=nurse, date=day)
            for day in sorted(set(random.choices(period.dates, popularity, k=random.randint(1, 3))))
            if not any(spell.first_day <= day <= spell.last_day for spell in spells)
        )


def add_answers(ward: Ward, period: Period) -> None:
    """Most nurses have answered. The demo's own nurse, who is the first, has not."""
    nurses = enumerate(ward.nurses.order_by("pk"))
    Answer.objects.bulk_create(Answer(nurse=nurse, period=period) for n, nurse in nurses if n % 8)
