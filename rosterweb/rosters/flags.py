"""The rules that recorded time breaks. They are worked out when shown, and never stored."""

from datetime import date
from typing import NamedTuple

import solver
from rosterweb.rosters.fitting import clear_absent_days
from rosterweb.rosters.review import Review
from rosterweb.wards.wording import say


class Flag(NamedTuple):
    nurse: str
    day: date
    # All the period's dates that take part in it.
    dates: tuple[date, ...]
    message: str


def list_flags(review: Review) -> list[Flag]:
    problem = review.problem
    committed = [nurse.id for nurse in problem.nurses if nurse.commitments]
    # A shift that an absence took asks for no rest, even while its cell stays.
    roster = clear_absent_days(problem, review.roster) if committed else review.roster
    flags = []
    for nurse in committed:
        for found in solver.check_commitments(problem, roster, nurse):
            day = found.date or problem.start
            flags.append(Flag(nurse, day, found.dates or (day,), say(found.message, review.roles)))
    return sorted(flags, key=lambda flag: flag.day)
