"""What the ledger adds to a month's ward file."""

from collections import defaultdict
from datetime import date, timedelta
from statistics import mean
from typing import Any

from django.db.models import Sum

from rosterweb.rosters.ledger.balances import counted_up_to
from rosterweb.rosters.ledger.tallying import SHARED
from rosterweb.rosters.models import HoursTally, Tally
from rosterweb.wards.models import Nurse, Ward
from rosterweb.wards.months import Month

MOST_CARRIED_SHIFTS = 3
# Of a month's required hours, so that someone who is mostly away is not asked the impossible.
MOST_CARRIED_SHARE = 0.25
WISH_MEMORY_MONTHS = 3
REFUSED_WISH_WEIGHT = 2
# A holiday that follows the moon moves by up to five weeks from one year to the next.
YEAR, DRIFT = timedelta(days=365), timedelta(days=40)

Entries = dict[str, dict[str, Any]]


def add_carry_over(nurses: list[dict[str, Any]], ward: Ward, month: Month) -> None:
    entries = {entry["id"]: entry for entry in nurses}
    _carry_hours(entries, ward, month)
    _carry_shares(entries, ward, month)
    _weigh_refused_wishes(entries, ward, month)
    _spare_holidays(entries, ward, month)


def _carry_hours(entries: Entries, ward: Ward, month: Month) -> None:
    tallies = HoursTally.objects.filter(counted_up_to(ward, month.previous))
    balances = {
        (Nurse.key_of(nurse), role): minutes
        for nurse, role, minutes in tallies.values_list("nurse", "role").annotate(
            Sum("minutes_over")
        )
    }
    by_role = defaultdict(list)
    for key, entry in entries.items():
        for held in entry["positions"]:
            # A role that it now fills may once have had a contract, and so a balance, of its own.
            roles = (held["role"], *held.get("other_roles", ()))
            if own := [balances[key, role] for role in roles if (key, role) in balances]:
                by_role[held["role"]].append((held, sum(own)))
    cap = ward.most_carried_minutes
    for holders in by_role.values():
        # On a ward that is always short, everyone would reach the cap and look alike.
        average = mean(balance for _held, balance in holders)
        shared = average - _within(average, cap / 2)
        for held, balance in holders:
            most = min(cap, held["required_minutes"] * MOST_CARRIED_SHARE)
            if carried := round(_within(balance - shared, most)):
                held["carried_minutes"] = carried


def _carry_shares(entries: Entries, ward: Ward, month: Month) -> None:
    tallies = Tally.objects.filter(counted_up_to(ward, month.previous)).values_list("nurse")
    for nurse, *extras in tallies.annotate(*(Sum(f"extra_{kind}") for kind in SHARED)):
        for kind, extra in zip(SHARED, extras, strict=True):
            # Rounded twice, so that the order in which the database adds cannot tip a half.
            carried = round(round(_within(extra or 0, MOST_CARRIED_SHIFTS), 6))
            if carried and (entry := entries.get(Nurse.key_of(nurse))):
                entry[f"carried_{kind}"] = carried


def _weigh_refused_wishes(entries: Entries, ward: Ward, month: Month) -> None:
    recent = Tally.objects.filter(
        nurse__ward=ward, month__gte=month.plus(-WISH_MEMORY_MONTHS), month__lt=month, wishes__gt=0
    )
    counts = list(recent.values_list("nurse").annotate(Sum("wishes"), Sum("refused")))
    usual = sum(row[2] for row in counts) / max(1, sum(row[1] for row in counts))
    for nurse, wishes, refused in counts:
        if refused / wishes > usual and (entry := entries.get(Nurse.key_of(nurse))):
            entry["wish_weight"] = REFUSED_WISH_WEIGHT


def _spare_holidays(entries: Entries, ward: Ward, month: Month) -> None:
    this_time = _last_years_holidays(ward, month)
    if not this_time:
        return
    first, last = Month.of(min(this_time)).previous, Month.of(max(this_time))
    tallies = Tally.objects.filter(nurse__ward=ward, month__gte=first, month__lte=last)
    for nurse, worked in tallies.values_list("nurse", "holidays"):
        due = {this_time[day] for day in map(date.fromisoformat, worked) if day in this_time}
        if due and (entry := entries.get(Nurse.key_of(nurse))):
            entry["spared"] = sorted({*entry.get("spared", ()), *map(date.isoformat, due)})


def _last_years_holidays(ward: Ward, month: Month) -> dict[date, date]:
    """From last year's date of each holiday to the month's. Known by name, or else by date."""
    last = month.next.first_day
    holidays = ward.holidays.filter(date__range=(month.first_day - YEAR - DRIFT, last))
    names = dict(holidays.values_list("date", "name"))
    this_time = {}
    for day in (day for day in names if day >= month.first_day):
        near = [earlier for earlier in names if abs(day - YEAR - earlier) <= DRIFT]
        same = [earlier for earlier in near if names[earlier] == names[day]]
        same = same or [e for e in near if (e.month, e.day) == (day.month, day.day)]
        if same:
            this_time[min((abs(day - YEAR - earlier), earlier) for earlier in same)[1]] = day
    return this_time


def _within(value: float, most: float) -> float:
    return max(-most, min(most, value))
