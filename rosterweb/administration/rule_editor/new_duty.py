"""The shift that an office day, a study day or a meeting needs, for a ward that has none yet."""

from datetime import date, datetime, time, timedelta

from django.utils.translation import gettext_lazy as _

from rosterweb.administration.forms.shifts import MOST_SHIFTS
from rosterweb.rules.names import Names
from rosterweb.wards.models import Colour, Shift

USUAL_START = time(9)
# What the list of shifts offers to add: a letter, a name, and minutes unless it takes the day.
USUAL_DUTIES = {
    "study": ("S", _("Study day"), None),
    "meeting": ("M", _("Meeting"), 60),
    "office": ("O", _("Office day"), None),
}


def existing_duty(name: str, names: Names) -> Shift | None:
    duties = (shift for shift in names.shifts.values() if shift.other_duty)
    return next((shift for shift in duties if shift.name.casefold() == name.casefold()), None)


def propose_duty(code: str, name: str, names: Names, minutes: int | None = None) -> Shift | None:
    """An unsaved shift, if there is room for it. It lasts `minutes`, or a full working day."""
    shifts = names.shifts.values()
    if len(shifts) >= MOST_SHIFTS or name.casefold() in {one.name.casefold() for one in shifts}:
        return None
    codes, colours = {one.code.casefold() for one in shifts}, {one.colour for one in shifts}
    codes |= {kind.code.casefold() for kind in names.ward.absence_kinds.all()}
    options = (code, *(f"{code}{number}" for number in range(2, MOST_SHIFTS + 2)))
    length = timedelta(minutes=minutes or int(names.ward.week.day_minutes))
    return Shift(
        ward=names.ward,
        code=next(option for option in options if option.casefold() not in codes),
        name=name,
        start=USUAL_START,
        end=(datetime.combine(date.min, USUAL_START) + length).time(),
        other_duty=True,
        colour=next((one for one in reversed(Colour) if one not in colours), Colour.GREY),
    )
