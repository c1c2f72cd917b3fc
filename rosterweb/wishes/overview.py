"""Everyone's wishes for a period, as the planner reads them."""

from dataclasses import dataclass
from datetime import date

from rosterweb.wards.bank_holidays import holidays_between
from rosterweb.wards.models import Nurse, Ward
from rosterweb.wards.periods import Period, dates_between
from rosterweb.wishes.calendar import free_days, wishes_in
from rosterweb.wishes.models import DayWish, Leave
from rosterweb.wishes.preferences import STANDING_RELATIONS, Standing, standing_of
from rosterweb.wishes.rounds import staff_of


@dataclass(frozen=True)
class Column:
    date: date
    is_free: bool
    days_off: int


@dataclass(frozen=True)
class Cell:
    is_free: bool
    wish: DayWish | None
    away: bool
    away_in_part: bool


@dataclass(frozen=True)
class Row:
    nurse: Nurse
    standing: Standing
    cells: list[Cell]


def tabulate_wishes(ward: Ward, period: Period) -> tuple[list[Column], list[Row]]:
    first, last = period.first_day, period.last_day
    staff = list(staff_of(ward, period).prefetch_related(*STANDING_RELATIONS))
    dates, free = period.dates, free_days(ward, period, holidays_between(ward, first, last))
    wishes = {(w.nurse_id, w.date): w for w in wishes_in(ward, period).filter(nurse__in=staff)}
    away: set[tuple[int, date]] = set()
    in_part: set[tuple[int, date]] = set()
    for spell in Leave.objects.filter(nurse__ward=ward).approved().touching(first, last):
        for day in dates_between(max(first, spell.first_day), min(last, spell.last_day)):
            (away if spell.fills(day) else in_part).add((spell.nurse_id, day))

    def cell(place: tuple[int, date]) -> Cell:
        return Cell(place[1] in free, wishes.get(place), place in away, place in in_part)

    days_off = [wish.date for wish in wishes.values() if wish.is_day_off]
    columns = [Column(day, day in free, days_off.count(day)) for day in dates]
    rows = [Row(one, standing_of(one), [cell((one.pk, day)) for day in dates]) for one in staff]
    return columns, rows
