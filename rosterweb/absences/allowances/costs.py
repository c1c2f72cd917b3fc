"""What a spell of leave costs of an allowance.

It is what the hours account credits as the contract's daily share, however the kind is really
credited. So a week off costs a week, whichever shifts it takes and whenever they were published.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date

from rosterweb.absences.models import Allowance
from rosterweb.hours.credits import credit_absences
from rosterweb.hours.terms import Absence, Calendar, Post, Terms
from rosterweb.hours.worked import settle
from rosterweb.wards.periods import MONTHS, Period
from rosterweb.wishes.models import Credit


def cost_by_date(
    absence: Absence,
    beside: Iterable[Absence],
    posts: Sequence[Post],
    calendars: Mapping[Period, Calendar],
    unit: str,
) -> dict[date, float]:
    """Illness among the absences `beside` it takes its days off paid leave."""
    terms = Terms(tuple(posts), tuple(map(_by_share, (absence, *beside))), added_later=False)
    first, last = MONTHS.of(absence.first_day), MONTHS.of(absence.last_day)
    costs: dict[date, float] = defaultdict(float)
    for calendar in (one for month, one in calendars.items() if first <= month <= last):
        for line in credit_absences(calendar, terms, settle((), (), ()), ()):
            if line.absence and line.absence.pk == absence.pk:
                costs[line.date] += line.minutes / unit_minutes(unit, calendar, line.date)
    return costs


def unit_minutes(unit: str, calendar: Calendar, day: date) -> float:
    return 60 if unit == Allowance.Unit.HOURS else calendar.weeks.on(day).day_minutes


def _by_share(absence: Absence) -> Absence:
    is_paid = Credit(absence.credit).is_paid
    return absence._replace(credit=Credit.SHARE if is_paid else Credit.UNPAID)
