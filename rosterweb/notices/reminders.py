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
from rosterweb.wards.months import Month
from rosterweb.wards.wording import short_date
from rosterweb.wishes.models import MonthTerms
from rosterweb.wishes.rounds import round_of, round_summary

WARNING = timedelta(days=3)
EARLIEST_HOUR = 8


def remind_of_deadlines() -> None:
    for ward in Ward.objects.all():
        if timezone.localtime(timezone=ZoneInfo(ward.timezone)).hour < EARLIEST_HOUR:
            continue
        near = (ward.today(), ward.today() + WARNING)
        own_terms = MonthTerms.objects.filter(ward=ward, deadline__range=near)
        usual = {Month.of(day).next for day in near}
        for month in usual.union(own_terms.values_list("month", flat=True)):
            deadline = round_of(ward, month).deadline
            if deadline and near[0] <= deadline <= near[1]:
                _remind_once(ward, month, deadline)


@transaction.atomic
def _remind_once(ward: Ward, month: Month, deadline: date) -> None:
    if not Reminder.objects.get_or_create(ward=ward, month=month, deadline=deadline)[1]:
        return
    values = {"month": month.label, "day": short_date(deadline)}
    title = _("Wishes for %(month)s close on %(day)s") % values
    path = reverse("wishes:calendar", args=[ward.slug, month])
    nurses = round_summary(ward, month).unanswered
    deliver(ward, (Message(nurse, title, "", path) for nurse in nurses))
