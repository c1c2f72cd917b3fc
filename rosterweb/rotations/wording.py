"""Rotations and what became of their cells, in words."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterweb.rotations.cells import GaveWay
from rosterweb.wards.models import Ward
from rosterweb.wards.wording import short_date

MOST_DATES_NAMED = 4


def say_gave_way(ward: Ward, gave_way: Sequence[GaveWay]) -> list[str]:
    """One line for each nurse and reason, in order of date."""
    names = {nurse.key: nurse.name for nurse in ward.nurses.all()} if gave_way else {}
    dates: dict[tuple[str, str], list[date]] = defaultdict(list)
    for one in sorted(gave_way, key=lambda one: one.cell.day):
        dates[one.cell.nurse, one.reason].append(one.cell.day)
    return [
        _("%(nurse)s, %(dates)s. %(reason)s")
        % {"nurse": names.get(nurse, ""), "dates": say_dates(days), "reason": reason}
        for (nurse, reason), days in dates.items()
    ]


def say_dates(dates: Iterable[date]) -> str:
    days = [short_date(day) for day in sorted(dates)]
    if len(days) <= MOST_DATES_NAMED:
        return ", ".join(days)
    span = {"count": len(days), "first": days[0], "last": days[-1]}
    return _("%(count)d days between %(first)s and %(last)s") % span


def say_length(days: int) -> str:
    if days % 7:
        return ngettext("%(count)d day", "%(count)d days", days) % {"count": days}
    return ngettext("%(count)d week", "%(count)d weeks", days // 7) % {"count": days // 7}


def say_offset(offset: int, days: int) -> str:
    if days % 7:
        return _("Day %(number)d") % {"number": offset + 1}
    return _("Week %(number)d") % {"number": offset // 7 + 1}
