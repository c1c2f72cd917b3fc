"""A contract's firm limits on a period's hours, and how they give way in a correction."""

import math
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from rosterweb.hours.models import Duty, TimeEntry
from rosterweb.hours.statement import Statement, list_owed
from rosterweb.hours.stretches import within
from rosterweb.rosters.ward_file.hours import Position, planned_minutes
from rosterweb.wards.models import Contract


def add_hour_limits(positions: list[Position], contracts: list[Contract]) -> None:
    for held in positions:
        own = [contract for contract in contracts if contract.role.code == held["role"]]
        if under := [one.most_minutes_under for one in own if one.most_minutes_under is not None]:
            held["min_minutes"] = max(0, held["required_minutes"] - min(under))
        if over := [one.most_minutes_over for one in own if one.most_minutes_over is not None]:
            held["max_minutes"] = held["required_minutes"] + min(over)


def give_way(positions: list[Position], statement: Statement, holidays_then: Sequence[str]) -> None:
    """An absence, a fact or a new holiday is no fault of the roster in force."""
    for held in positions:
        if "min_minutes" in held:
            held["min_minutes"] = min(held["min_minutes"], _minutes_that_stay(held, statement))
        if "max_minutes" in held:
            most, role = held["max_minutes"], held["role"]
            # Whoever was called in may be given that shift on the roster too.
            in_force = planned_minutes(statement)[role] + _called_in(statement, role)
            pushed = math.ceil(_pushed_up(statement, role, holidays_then))
            held["max_minutes"] = max(most, min(in_force, most + pushed))


def _minutes_that_stay(held: Position, statement: Statement) -> int:
    """Those of the shifts that nothing has disturbed. A correction may take the others away."""
    period, record = statement.calendar.period, statement.record
    as_planned = {piece.work for piece in record.worked if piece.is_whole}

    def stays(duty: Duty) -> bool:
        day = duty.date.isoformat()
        barred = (
            *held.get("off_contract", ()),
            *held.get("off_contract_shifts", {}).get(duty.code, ()),
        )
        away = (one.window for one in statement.terms.absences if duty.date <= one.last_day)
        return (
            duty in as_planned
            and (duty.other_duty or duty.code in held["shifts"])
            and day not in barred
            and not any(within(duty.parts, window) for window in away)
        )

    own = (duty for duty in record.kept if duty.position == held["role"] and duty.date in period)
    return sum(duty.paid_minutes for duty in own if stays(duty))


def _called_in(statement: Statement, role: str) -> int:
    pieces = (line.piece for line in statement.lines if line.position == role and line.piece)
    entries = (piece.work for piece in pieces if isinstance(piece.work, TimeEntry))
    return sum(one.paid_minutes for one in entries if not (one.instead_of or one.other_duty))


def _pushed_up(statement: Statement, role: str, holidays_then: Sequence[str]) -> float:
    """By how much the same roster now lies further over what is due than when it was published."""
    calendar, lines = statement.calendar, [one for one in statement.lines if one.position == role]
    excused = sum(line.minutes for line in lines if line.absence)
    entered = sum(
        one.minutes for one in lines if one.piece and isinstance(one.piece.work, TimeEntry)
    )
    known = calendar.holidays & set(map(date.fromisoformat, holidays_then))
    owed_then, owed_now = (
        sum(
            one.minutes for one in list_owed(of, statement.terms, of.period) if one.position == role
        )
        for of in (replace(calendar, holidays=known), calendar)
    )
    return excused + entered + _called_in(statement, role) + round(owed_then - owed_now, 6)
