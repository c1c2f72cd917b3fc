"""One nurse's period: shifts, hours, wishes and what the newest version changed."""

from dataclasses import dataclass

import solver
from rosterweb.hours.account import statement_of
from rosterweb.hours.statement import Figures
from rosterweb.hours.totals import hours_balance
from rosterweb.rosters.dated_wishes import JudgedWish, judge_wishes
from rosterweb.rosters.differences import Change, list_changes
from rosterweb.rosters.duties import WorkLook, list_work
from rosterweb.rosters.models import Version
from rosterweb.wards.models import Nurse
from rosterweb.wards.periods import Period
from rosterweb.wards.persons import records_of


@dataclass(frozen=True)
class OwnPeriod:
    # On all the person's wards.
    coming: list[WorkLook]
    past: list[WorkLook]
    # On this ward. None while the period is not published, or asks nothing of the nurse.
    figures: Figures | None
    # Over all the periods that count, up to the end of this one.
    balance: int
    wishes: list[JudgedWish]
    changes: list[Change]

    @property
    def granted(self) -> int:
        return sum(wish.granted for wish in self.wishes)


def describe_own_period(nurse: Nurse, period: Period, version: Version | None) -> OwnPeriod:
    work = list_work(records_of(nurse).select_related("ward"), period.first_day, period.last_day)
    statement = statement_of(nurse, period) if version else None
    part = version.part_for(nurse.key) if version else None
    previous = version.previous if version else None
    changes = list_changes(nurse.ward, previous, version) if version and previous else []
    return OwnPeriod(
        coming=[one for one in work if not one.is_over],
        past=[one for one in work if one.is_over and not one.on_leave],
        figures=statement.figures if statement else None,
        balance=hours_balance(nurse, period),
        wishes=judge_wishes(part[0], nurse.key, solver.score(*part).nurses[nurse.key])
        if part
        else [],
        changes=[change for change in changes if change.nurse == nurse.key],
    )
