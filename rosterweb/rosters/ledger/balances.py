"""Each nurse's standing over many months."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from django.db.models import Q, Sum

from rosterweb.rosters.models import HoursTally, Tally
from rosterweb.wards.models import Nurse, Ward
from rosterweb.wards.months import Month


@dataclass(frozen=True)
class Standing:
    nurse: Nurse
    months: int
    minutes_over: int
    nights: int
    # Each is None for a nurse who never took part in that sharing.
    extra_nights: float | None
    watches: int
    extra_watches: float | None
    weekends: int
    extra_weekends: float | None
    holidays: int
    wishes: int
    granted: int

    @property
    def percent_granted(self) -> int | None:
        return round(100 * self.granted / self.wishes) if self.wishes else None


def counted_up_to(ward: Ward, last: Month) -> Q:
    """The tallies that make up the ward's balances at the end of a month."""
    counted = Q(nurse__ward=ward, month__lte=last)
    return counted & Q(month__gte=Month.of(ward.balances_since)) if ward.balances_since else counted


def hours_balance(nurse: Nurse, last: Month) -> int:
    tallies = nurse.hours_tallies.filter(counted_up_to(nurse.ward, last))
    return tallies.aggregate(total=Sum("minutes_over"))["total"] or 0


def list_standings(ward: Ward, first: Month, last: Month) -> list[Standing]:
    """Everyone who was on a published roster in those months, by name."""
    within = Q(nurse__ward=ward, month__gte=first, month__lte=last)
    minutes = dict(
        HoursTally.objects.filter(within).values_list("nurse").annotate(Sum("minutes_over"))
    )
    tallies: dict[int, list[Tally]] = defaultdict(list)
    for tally in Tally.objects.filter(within):
        tallies[tally.nurse_id].append(tally)
    return [
        _add_up(nurse, tallies[nurse.pk], minutes.get(nurse.pk, 0))
        for nurse in ward.nurses.all()
        if nurse.pk in tallies
    ]


def _total(extras: Iterable[float | None]) -> float | None:
    counted = [extra for extra in extras if extra is not None]
    return sum(counted) if counted else None


def _add_up(nurse: Nurse, tallies: list[Tally], minutes_over: int) -> Standing:
    # Two months can both touch the first day of the second.
    holidays = {date.fromisoformat(day) for tally in tallies for day in tally.holidays}
    return Standing(
        nurse=nurse,
        months=len(tallies),
        minutes_over=minutes_over,
        nights=sum(tally.nights for tally in tallies),
        extra_nights=_total(tally.extra_nights for tally in tallies),
        watches=sum(tally.watches for tally in tallies),
        extra_watches=_total(tally.extra_watches for tally in tallies),
        weekends=sum(tally.weekends for tally in tallies),
        extra_weekends=_total(tally.extra_weekends for tally in tallies),
        holidays=len(holidays),
        wishes=sum(tally.wishes for tally in tallies),
        granted=sum(tally.wishes - tally.refused for tally in tallies),
    )
