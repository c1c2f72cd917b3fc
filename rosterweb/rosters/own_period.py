"""One nurse's period: their hours, and which of their wishes were granted."""

from dataclasses import dataclass

import solver
from rosterweb.hours.account import statement_of
from rosterweb.hours.statement import Figures
from rosterweb.hours.totals import hours_balance
from rosterweb.rosters.dated_wishes import JudgedWish, judge_wishes
from rosterweb.rosters.models import Version
from rosterweb.wards.models import Nurse
from rosterweb.wards.periods import Period


@dataclass(frozen=True)
class OwnPeriod:
    # None while the period is not published, or asks nothing of the nurse.
    figures: Figures | None
    # Over all the periods that count, up to the end of this one.
    balance: int
    wishes: list[JudgedWish]

    @property
    def granted(self) -> int:
        return sum(wish.granted for wish in self.wishes)


def describe_own_period(nurse: Nurse, period: Period, version: Version | None) -> OwnPeriod:
    statement = statement_of(nurse, period) if version else None
    part = version.part_for(nurse.key) if version else None
    return OwnPeriod(
        figures=statement.figures if statement else None,
        balance=hours_balance(nurse, period),
        wishes=judge_wishes(part[0], nurse.key, solver.score(*part).nurses[nurse.key])
        if part
        else [],
    )
