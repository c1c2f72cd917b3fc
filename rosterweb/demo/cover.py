"""Cover that uses up the demo's contract hours."""

from collections import Counter
from datetime import date

import solver
from rosterweb.demo.staff import GENERAL, THEATRE
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.models import Cover, Ward
from rosterweb.wards.periods import Period

MORNING = "M"
# Matches the contracts in a period with an average share of weekends, holidays and leave.
USUAL_COVER = {
    GENERAL: {MORNING: 17, "D": 5, "N": 3, "W": 2},
    THEATRE: {MORNING: 9, "D": 2, "N": 1, "W": 1},
}


def set_usual_cover(ward: Ward) -> None:
    shifts = list(ward.shifts.all())
    Cover.objects.bulk_create(
        Cover(shift=shift, role=role, count=USUAL_COVER[role.code][shift.code])
        for role in ward.roles.all()
        for shift in shifts
    )


def balance_cover(ward: Ward, period: Period) -> None:
    """Add or drop a nurse on some mornings, until the period's shifts match the hours owed."""
    problem = solver.parse_ward(build_ward_file(ward, period))
    morning = ward.shifts.get(code=MORNING)
    for role in ward.roles.all():
        days = sorted(day for day, *place in problem.cover if place == [MORNING, role.code])
        length = solver.shift_span(problem, days[0], MORNING).paid_minutes
        extra = round(spare_minutes(problem, role.code) / length)
        # Mornings just after a weekend are the first to gain a nurse, and the last to lose one.
        by_turn = sorted(days, key=date.weekday, reverse=extra < 0)
        changes = Counter(by_turn[turn % len(days)] for turn in range(abs(extra)))
        for day, change in sorted(changes.items()):
            count = USUAL_COVER[role.code][MORNING] + (change if extra > 0 else -change)
            Cover.objects.create(shift=morning, role=role, date=day, count=count)


def spare_minutes(problem: solver.Ward, role: str) -> int:
    """What the holders of a role owe, less what its shifts take."""
    positions = [held for nurse in problem.nurses for held in nurse.positions if held.role == role]
    return sum(held.required_minutes for held in positions) - sum(
        cover.target * solver.shift_span(problem, day, shift).paid_minutes
        for (day, shift, covered), cover in problem.cover.items()
        if covered == role
    )
