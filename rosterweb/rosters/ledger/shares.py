"""Nights, watches and weekends beyond a fair share."""

from collections import defaultdict

from django.db.models import QuerySet

from rosterweb.hours.totals import Totals
from rosterweb.rosters.models import Tally
from rosterweb.wards.periods import Period

SHARED = ("nights", "watches", "weekends")


def beyond_fair_shares(
    tallies: QuerySet[Tally], totals: dict[Period, dict[int, Totals]]
) -> dict[int, dict[str, float]]:
    """By nurse, for each kind in whose sharing they took part.

    Each is compared with the others in the role, as only they could have had those shifts
    instead. A share follows the days on which the nurse could work them.
    """
    groups = defaultdict(list)
    for period, nurse, shares in tallies.values_list("period", "nurse", "shares"):
        own = totals.get(period, {}).get(nurse)
        if own is None:
            continue
        for kind, (role, requested, *barred) in shares.items():
            if days := len(own.present) - sum(day in own.present for day in barred):
                excess = getattr(own, kind) - requested * days / period.days
                groups[period, kind, role].append((nurse, excess, days))
    extras: dict[int, dict[str, float]] = defaultdict(dict)
    for (_period, kind, _role), members in groups.items():
        fair = sum(one[1] for one in members) / sum(one[2] for one in members)
        for nurse, excess, present in members:
            extras[nurse][kind] = extras[nurse].get(kind, 0) + excess - fair * present
    return extras
