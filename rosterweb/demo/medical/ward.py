"""The medical ward's shifts, roles, cover, leave and wishes."""

from copy import deepcopy
from datetime import date, time
from random import Random

from django.db import transaction

import solver
from rosterweb.absences.models import Allowance
from rosterweb.demo.hours import add_allowance
from rosterweb.demo.medical.staff import (
    FULL_TIME_HOURS,
    HCA,
    OFFICE,
    RN,
    STUDY,
    book_study_day,
    hire_staff,
)
from rosterweb.demo.wishes import add_answers, add_day_wishes, add_leave
from rosterweb.refusal import Refusal
from rosterweb.wards.bank_holidays import holidays_between
from rosterweb.wards.charge import charge_role_of
from rosterweb.wards.models import Colour, Cover, Shift, Skill, Ward
from rosterweb.wards.periods import Cycle, Period, Periods

SLUG = "medical"
SEED = 1948
FOUR_WEEKS = Cycle(date(2027, 1, 4), weeks=4)
LEAVE_HOURS_A_YEAR = 202.5
LONG_DAY, NIGHT, EARLY = "LD", "N", "E"
COVER = {(LONG_DAY, RN): 3, (LONG_DAY, HCA): 2, (NIGHT, RN): 2, (NIGHT, HCA): 2}
# The hours owed follow the period's working days, and the cover does not. Earlies take up the rest.
MOST_ON_AN_EARLY = 2
# For the same reason, a period has a week's leave for each 1.6% of working days above this share.
LEANEST_PERIOD, SHARE_A_WEEK = 0.62, 0.016


@transaction.atomic
def create_medical_ward(today: date | None = None, periods: int = 2) -> Ward:
    """The ward with its staff, and leave and wishes for `periods` from this one on. No users."""
    if Ward.objects.filter(slug=SLUG).exists():
        raise Refusal(f"There is already a ward at the address {SLUG!r}.")
    ward = Ward.objects.create(
        slug=SLUG,
        name="Medical (made-up staff)",
        timezone="Europe/London",
        country="GB",
        region="ENG",
        full_time_week_minutes=round(FULL_TIME_HOURS * 60),
        rules=deepcopy(solver.PRESETS["twelve_hours"].rules),
    )
    ward.periods = Periods((FOUR_WEEKS,))
    ward.save()
    today = today or ward.today()
    senior = ward.skills.create(name="Takes charge")
    _add_shifts(ward)
    _add_roles(ward, senior)
    _set_cover(ward)
    nurses = hire_staff(ward, today, senior)
    add_allowance(ward, today.year, LEAVE_HOURS_A_YEAR, Allowance.Unit.HOURS)
    random = Random(SEED)
    planned = [ward.periods.plus(ward.periods.of(today), offset) for offset in range(periods)]
    students = random.sample([nurse for nurse in nurses if not nurse.rules], periods)
    others = [nurse for nurse in nurses if nurse not in students]
    add_leave(others, {period: _leave_lengths(ward, period) for period in planned}, random)
    for period, student in zip(planned, students, strict=True):
        book_study_day(student, period)
        # The first is the manager, whose days are fixed.
        add_day_wishes([nurse for nurse in nurses[1:] if nurse != student], period, random)
    add_answers(ward, planned[-1])
    return ward


def _add_shifts(ward: Ward) -> None:
    for code, name, start, end, unpaid, colour in (
        (LONG_DAY, "Long Day", time(7), time(19, 30), 60, Colour.AMBER),
        (NIGHT, "Night", time(19), time(7, 30), 60, Colour.INDIGO),
        (EARLY, "Early", time(7), time(15), 0, Colour.GREEN),
        (OFFICE, "Office day", time(9), time(17), 30, Colour.GREY),
        (STUDY, "Study day", time(9), time(17), 30, Colour.TEAL),
    ):
        outside = code in (OFFICE, STUDY)
        ward.shifts.create(
            code=code,
            name=name,
            start=start,
            end=end,
            break_minutes=unpaid,
            colour=colour,
            other_duty=outside,
            runs_on=Shift.RunsOn.WORKDAYS if outside else Shift.RunsOn.ALL,
        )


def _add_roles(ward: Ward, senior: Skill) -> None:
    registered = ward.roles.create(code=RN, name="RN")
    registered.substitutions.create(fills=ward.roles.create(code=HCA, name="HCA"), cost=1)
    charge = registered.substitutions.create(fills=charge_role_of(registered), skill=senior)
    charge.except_shifts.add(ward.shifts.get(code=EARLY))


def _set_cover(ward: Ward) -> None:
    shifts = {shift.code: shift for shift in ward.shifts.all()}
    for role in ward.roles.ordinary():
        for code in (LONG_DAY, NIGHT):
            Cover.objects.create(shift=shifts[code], role=role, count=COVER[code, role.code])
        Cover.objects.create(
            shift=shifts[EARLY], role=role, count=0, maximum=MOST_ON_AN_EARLY, over_weight=0
        )


def _leave_lengths(ward: Ward, period: Period) -> tuple[int, ...]:
    holidays = holidays_between(ward, period.first_day, period.last_day)
    working = sum(day.weekday() < 5 and day not in holidays for day in period.dates)
    return (3,) + (7,) * round((working / period.days - LEANEST_PERIOD) / SHARE_A_WEEK)
