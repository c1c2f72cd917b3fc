"""A nurse's wishes for single dates, and whether a roster grants them."""

from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

import solver

_DATED_KINDS = ("day_off", "for_shift", "against_shift")


@dataclass(frozen=True)
class JudgedWish:
    date: date
    label: str
    granted: bool


def judge_wishes(problem: solver.Ward, key: str, share: solver.NurseScore) -> list[JudgedWish]:
    """A date that became leave, or lies in the next period, is left out."""
    nurse = problem.nurse_by_id[key]
    labels = dict.fromkeys(nurse.days_off, _("Day off"))
    for wish in nurse.shift_wishes:
        if wish.shift:
            wording = _("Work %(shift)s") if wish.want else _("Avoid %(shift)s")
            alike = (
                one for one in nurse.shift_wishes if (one.date, one.want) == (wish.date, wish.want)
            )
            names = (problem.shift_by_code[one.shift].name for one in alike if one.shift)
            labels[wish.date] = wording % {"shift": ", ".join(names)}
        elif not wish.spared:
            labels[wish.date] = _("Any shift") if wish.want else _("Day off")
    refused = {wish.date for wish in share.unmet if wish.kind in _DATED_KINDS}
    if problem.start in labels and _night_runs_into_free_day(problem, key):
        refused.add(problem.start)
    return [
        JudgedWish(day, labels[day], day not in refused)
        for day in problem.dates
        if day in labels and day not in nurse.leave
    ]


def _night_runs_into_free_day(problem: solver.Ward, key: str) -> bool:
    """The scorer charges this to the period before, which holds the night."""
    nurse, first = problem.nurse_by_id[key], problem.start
    wished_free = first in nurse.days_off or any(
        wish.date == first and not (wish.shift or wish.want or wish.spared)
        for wish in nurse.shift_wishes
    )
    return wished_free and any(
        first in solver.shift_span(problem, duty.date, duty.shift).touches for duty in nurse.history
    )
