"""Reminding those who have not answered that the deadline for wishes is near."""

from datetime import date, timedelta
from zoneinfo import ZoneInfo

from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from rosterweb.notices.delivery import Message, deliver
from rosterweb.notices.models import Reminder
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period
from rosterweb.wards.wording import short_date
from rosterweb.wishes.models import PeriodTerms
from rosterweb.wishes.rounds import round_of, round_summary, usual_terms

WARNING = timedelta(days=3)
EARLIEST_HOUR = 8


def remind_of_deadlines() -> None:
    for ward in Ward.objects.all():
        if timezone.localtime(timezone=ZoneInfo(ward.timezone)).hour < EARLIEST_HOUR:
            continue
        near = (ward.today(), ward.today() + WARNING)
        own_terms = PeriodTerms.objects.filter(ward=ward, deadline__range=near)
        lead = timedelta(days=usual_terms(ward).lead or 0)
        usual = set(ward.periods.touching(near[0], near[1] + lead))
        for period in usual.union(own_terms.values_list("period", flat=True)):
            deadline = round_of(ward, period).deadline
            if deadline and near[0] <= deadline <= near[1]:
                _remind_once(ward, period, deadline)


@transaction.atomic
def _remind_once(ward: Ward, period: Period, deadline: date) -> None:
    if not Reminder.objects.get_or_create(ward=ward, period=period, deadline=deadline)[1]:
        return
    values = {"period": period.label, "day": short_date(deadline)}
    title = _("Wishes for %(period)s close on %(day)s") % values
    path = reverse("wishes:calendar", args=[ward.slug, period])
    nurses = round_summary(ward, period).unanswered
    deliver(ward, (Message(nurse, title, "", path) for nurse in nurses))
