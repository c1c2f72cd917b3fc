"""A month's round of wishes: its deadline and quota, and who has answered."""

from dataclasses import dataclass
from datetime import date

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from rosterweb.refusal import Refusal
from rosterweb.wards.models import Contract, Nurse, Ward
from rosterweb.wards.months import Month
from rosterweb.wards.wording import short_date
from rosterweb.wishes.models import Answer, MonthTerms, UsualTerms


@dataclass(frozen=True)
class Round:
    month: Month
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


def round_of(ward: Ward, month: Month) -> Round:
    if own := MonthTerms.objects.filter(ward=ward, month=month).first():
        deadline, quota = own.deadline, own.quota
    else:
        usual, before = usual_terms(ward), month.previous
        day = usual.deadline_day
        deadline = before.first_day.replace(day=min(day, before.days)) if day else None
        quota = usual.quota
    return Round(month, deadline, quota, own is not None, _why_closed(ward, month, deadline))


def _why_closed(ward: Ward, month: Month, deadline: date | None) -> str:
    today, values = ward.today(), {"month": month.label}
    if today > month.last_day:
        return _("Wishes are closed: %(month)s is over.") % values
    if today >= month.first_day:
        return _("Wishes are closed: %(month)s has begun.") % values
    if deadline and today > deadline:
        values["deadline"] = short_date(deadline)
        return _("Wishes for %(month)s are closed: the deadline was %(deadline)s.") % values
    return ""


def open_round(ward: Ward, month: Month, *, even_if_closed: bool = False) -> Round:
    """The round, for a change to a nurse's wishes. Raises Refusal if it is too late for one."""
    found = round_of(ward, month)
    if not (found.is_open or even_if_closed):
        raise Refusal(found.closed_because, [_("Ask your planner if you need a change.")])
    return found


def next_open_month(ward: Ward) -> Month:
    month = ward.this_month().next
    while not round_of(ward, month).is_open:
        month = month.next
    return month


def set_usual_terms(ward: Ward, deadline_day: int | None, quota: int) -> None:
    UsualTerms.objects.update_or_create(
        ward=ward, defaults={"deadline_day": deadline_day, "quota": quota}
    )


def set_month_terms(ward: Ward, month: Month, deadline: date | None, quota: int) -> None:
    if deadline and not month.plus(-12).first_day <= deadline < month.first_day:
        raise Refusal(
            _("Choose a deadline in the twelve months before %(month)s begins.")
            % {"month": month.label}
        )
    MonthTerms.objects.update_or_create(
        ward=ward, month=month, defaults={"deadline": deadline, "quota": quota}
    )


def clear_month_terms(ward: Ward, month: Month) -> None:
    MonthTerms.objects.filter(ward=ward, month=month).delete()


@transaction.atomic
def mark_answered(
    nurse: Nurse, month: Month, answered: bool = True, *, even_if_closed: bool = False
) -> None:
    nurse.ward.lock()
    open_round(nurse.ward, month, even_if_closed=even_if_closed)
    if answered:
        Answer.objects.get_or_create(nurse=nurse, month=month)
    else:
        Answer.objects.filter(nurse=nurse, month=month).delete()


def contracts_in(month: Month) -> QuerySet[Contract]:
    return Contract.objects.filter(starts_on__lte=month.last_day).exclude(
        ends_on__lt=month.first_day
    )


def staff_of(ward: Ward, month: Month) -> QuerySet[Nurse]:
    return ward.nurses.filter(pk__in=contracts_in(month).values("nurse"))


def wish_status(nurse: Nurse, month: Month) -> WishStatus:
    found = round_of(nurse.ward, month)
    return WishStatus(
        is_open=found.is_open,
        deadline=found.deadline,
        answered=nurse.wish_answers.filter(month=month).exists(),
        wishes=nurse.day_wishes.filter(date__range=(month.first_day, month.last_day)).count(),
    )


def round_summary(ward: Ward, month: Month) -> RoundSummary:
    """Counts only the nurses who have a contract in the month."""
    found, staff = round_of(ward, month), staff_of(ward, month)
    return RoundSummary(
        is_open=found.is_open,
        deadline=found.deadline,
        answered=staff.filter(wish_answers__month=month).count(),
        unanswered=list(staff.exclude(wish_answers__month=month)),
    )
