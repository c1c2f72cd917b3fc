"""A period's round of wishes: its deadline and quota, and who has answered."""

from dataclasses import dataclass
from datetime import date, timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from rosterweb.refusal import Refusal
from rosterweb.wards.models import Contract, Nurse, Ward
from rosterweb.wards.periods import Period, Periods
from rosterweb.wards.wording import short_date
from rosterweb.wishes.models import Answer, PeriodTerms, UsualTerms

# No month is shorter, so this never reaches past one.
PLANNED_TOGETHER = timedelta(days=27)


@dataclass(frozen=True)
class Round:
    period: Period
    # The last date, in the ward's time zone, on which nurses may change their wishes.
    deadline: date | None
    quota: int
    has_own_terms: bool
    # Why nurses can no longer change their wishes. Empty while they can.
    closed_because: str

    @property
    def is_open(self) -> bool:
        return not self.closed_because


@dataclass(frozen=True)
class WishStatus:
    is_open: bool
    deadline: date | None
    answered: bool
    wishes: int


@dataclass(frozen=True)
class RoundSummary:
    is_open: bool
    deadline: date | None
    answered: int
    unanswered: list[Nurse]


def usual_terms(ward: Ward) -> UsualTerms:
    return UsualTerms.objects.filter(ward=ward).first() or UsualTerms(ward_id=ward.pk)


def round_of(ward: Ward, period: Period) -> Round:
    if own := PeriodTerms.objects.filter(ward=ward, period=period).first():
        deadline, quota = own.deadline, own.quota
    else:
        usual = usual_terms(ward)
        deadline, quota = usual.deadline_for(period), usual.quota
    return Round(period, deadline, quota, own is not None, _why_closed(ward, period, deadline))


def _why_closed(ward: Ward, period: Period, deadline: date | None) -> str:
    today, values = ward.today(), {"period": period.label}
    if today > period.last_day:
        return _("Wishes are closed: %(period)s is over.") % values
    if today >= period.first_day:
        return _("Wishes are closed: %(period)s has begun.") % values
    if deadline and today > deadline:
        values["deadline"] = short_date(deadline)
        return _("Wishes for %(period)s are closed: the deadline was %(deadline)s.") % values
    return ""


def open_round(ward: Ward, period: Period, *, even_if_closed: bool = False) -> Round:
    """The round, for a change to a nurse's wishes. Raises Refusal if it is too late for one."""
    found = round_of(ward, period)
    if not (found.is_open or even_if_closed):
        raise Refusal(found.closed_because, [_("Ask your planner if you need a change.")])
    return found


def next_open_period(ward: Ward) -> Period:
    period = ward.next_period()
    while not round_of(ward, period).is_open:
        period = ward.periods.after(period)
    return period


def unpublished_from(ward: Ward, first: Period) -> list[Period]:
    """Of this period and, if it is short, of those that are planned along with it."""
    near = ward.periods.touching(first.first_day, first.first_day + PLANNED_TOGETHER)
    published = set(ward.versions.filter(period__in=near).values_list("period", flat=True))
    return [period for period in near if period not in published]


def period_to_plan(ward: Ward, first: Period) -> Period:
    return next(iter(unpublished_from(ward, first)), first)


def set_usual_terms(
    ward: Ward, deadline_day: int | None = None, *, quota: int, days_before: int | None = None
) -> None:
    terms = {"deadline_day": deadline_day, "days_before": days_before, "quota": quota}
    UsualTerms.objects.update_or_create(ward=ward, defaults=terms)


def set_period_terms(ward: Ward, period: Period, deadline: date | None, quota: int) -> None:
    if deadline and not period.first_day - timedelta(days=366) <= deadline < period.first_day:
        raise Refusal(
            _("Choose a deadline in the twelve months before %(period)s begins.")
            % {"period": period.label}
        )
    PeriodTerms.objects.update_or_create(
        ward=ward, period=period, defaults={"deadline": deadline, "quota": quota}
    )


def clear_period_terms(ward: Ward, period: Period) -> None:
    PeriodTerms.objects.filter(ward=ward, period=period).delete()


@transaction.atomic
def mark_answered(
    nurse: Nurse, period: Period, answered: bool = True, *, even_if_closed: bool = False
) -> None:
    nurse.ward.lock()
    open_round(nurse.ward, period, even_if_closed=even_if_closed)
    if answered:
        Answer.objects.get_or_create(nurse=nurse, period=period)
    else:
        Answer.objects.filter(nurse=nurse, period=period).delete()


def move_rounds(ward: Ward, former: Periods) -> None:
    """After a changeover. A nurse has answered for a period if they had for all its dates."""
    periods = ward.periods
    for terms in PeriodTerms.objects.filter(ward=ward):
        if (old := terms.period) not in periods:
            terms.delete()
            for new in periods.touching(old.first_day, old.last_day):
                if new.first_day in old:
                    ward.period_wish_terms.create(
                        period=new, deadline=terms.deadline, quota=terms.quota
                    )
    answers = Answer.objects.filter(nurse__ward=ward)
    given = set(answers.values_list("nurse", "period"))
    gone = {(nurse, old) for nurse, old in given if old not in periods}
    answers.filter(period__in={old for _nurse, old in gone}).delete()
    moved = {
        (nurse, new) for nurse, old in gone for new in periods.touching(old.first_day, old.last_day)
    }
    Answer.objects.bulk_create(
        Answer(nurse_id=nurse, period=new)
        for nurse, new in moved
        if all((nurse, old) in given for old in former.touching(new.first_day, new.last_day))
    )


def contracts_in(period: Period) -> QuerySet[Contract]:
    return Contract.objects.filter(starts_on__lte=period.last_day).exclude(
        ends_on__lt=period.first_day
    )


def staff_of(ward: Ward, period: Period) -> QuerySet[Nurse]:
    return ward.nurses.filter(pk__in=contracts_in(period).values("nurse"))


def wish_status(nurse: Nurse, period: Period) -> WishStatus:
    found = round_of(nurse.ward, period)
    return WishStatus(
        is_open=found.is_open,
        deadline=found.deadline,
        answered=nurse.wish_answers.filter(period=period).exists(),
        wishes=nurse.day_wishes.filter(date__range=(period.first_day, period.last_day)).count(),
    )


def round_summary(ward: Ward, period: Period) -> RoundSummary:
    """Counts only the nurses who have a contract in the period."""
    found, staff = round_of(ward, period), staff_of(ward, period)
    return RoundSummary(
        is_open=found.is_open,
        deadline=found.deadline,
        answered=staff.filter(wish_answers__period=period).count(),
        unanswered=list(staff.exclude(wish_answers__period=period)),
    )
