"""Making and removing a wish for one date."""

from datetime import date

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterweb.refusal import Refusal
from rosterweb.wards.models import Nurse, Shift
from rosterweb.wishes.calendar import Day, day_of, wishes_in
from rosterweb.wishes.models import ORDINARY_WEIGHT, PRIORITY_WEIGHT, DayWish
from rosterweb.wishes.rounds import Round, open_round


@transaction.atomic
def make_wish(
    nurse: Nurse,
    day: date,
    shift: Shift | None = None,
    *,
    want: bool = False,
    priority: bool = False,
    even_if_closed: bool = False,
) -> DayWish:
    """Replace the nurse's wish for the date. With no shift, it is for a day off."""
    # The lock makes counting the quota and saving the wish one step.
    nurse.ward.lock()
    wish_round = open_round(nurse.ward, nurse.ward.periods.of(day), even_if_closed=even_if_closed)
    current = day_of(nurse, day)
    check_possible(current, shift)
    if priority and not (current.wish and current.wish.is_priority):
        _check_quota(nurse, wish_round)
    weight = PRIORITY_WEIGHT if priority else ORDINARY_WEIGHT
    wish, _created = DayWish.objects.update_or_create(
        nurse=nurse,
        date=day,
        defaults={"shift": shift, "want": want, "or_off": False, "weight": weight},
    )
    return wish


def remove_wish(nurse: Nurse, day: date, *, even_if_closed: bool = False) -> None:
    open_round(nurse.ward, nurse.ward.periods.of(day), even_if_closed=even_if_closed)
    nurse.day_wishes.filter(date=day).delete()


def priorities_left(nurse: Nurse, wish_round: Round) -> int:
    used = wishes_in(nurse.ward, wish_round.period).filter(nurse=nurse, weight__gt=ORDINARY_WEIGHT)
    return max(0, wish_round.quota - used.count())


def check_possible(day: Day, shift: Shift | None) -> None:
    if not day.employed:
        raise Refusal(_("This date is outside the contract, so it needs no wish."))
    if not day.takes_wishes:
        raise Refusal(_("This date is already leave, so it needs no wish."))
    if shift and shift not in day.shifts:
        raise Refusal(
            _("%(shift)s is not a shift to wish for on this date. Choose one from the list.")
            % {"shift": shift.name}
        )


def _check_quota(nurse: Nurse, wish_round: Round) -> None:
    if not wish_round.quota:
        raise Refusal(_("There are no high-priority wishes for this roster."))
    if not priorities_left(nurse, wish_round):
        reason = ngettext(
            "Only %(quota)d wish can be high priority. Take the priority off the other first.",
            "Only %(quota)d wishes can be high priority. Take the priority off another first.",
            wish_round.quota,
        )
        raise Refusal(reason % {"quota": wish_round.quota})
