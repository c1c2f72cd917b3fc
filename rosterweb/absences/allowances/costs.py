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
from rosterweb.wards.periods import Period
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
    costs: dict[date, float] = defaultdict(float)
    for period, calendar in calendars.items():
        if absence.last_day < period.first_day or period.last_day < absence.first_day:
            continue
        for line in credit_absences(calendar, terms, settle((), (), ()), ()):
            if line.absence and line.absence.pk == absence.pk:
                # In days, a short eve is a day like any other.
                size = 60 if unit == Allowance.Unit.HOURS else calendar.full_days[line.date]
                costs[line.date] += line.minutes / size
    return costs


def _by_share(absence: Absence) -> Absence:
    is_paid = Credit(absence.credit).is_paid
    return absence._replace(credit=Credit.SHARE if is_paid else Credit.UNPAID)
