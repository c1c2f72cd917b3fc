"""The days that are left of a period, for re-planning once some have been worked."""

from dataclasses import replace
from datetime import date

from solver.roster import Roster
from solver.scoring.results import NurseScore
from solver.scoring.total import score
from solver.ward import Duty, Nurse, Position, Ward


def remainder(ward: Ward, roster: Roster, days: int) -> Ward:
    """The ward from day `days` on. The roster's earlier days become history.

    What they used of hours and requests is taken off. A count keeps its windows, and so finds
    those days in history. A breach that lies wholly in them no longer counts.
    """
    if not 0 <= days < ward.days:
        raise ValueError(f"days must be from 0 to {ward.days - 1}, not {days}")
    start = ward.dates[days]
    off = (None,) * (ward.days - days)
    past = Roster({position: row[:days] + off for position, row in roster.rows.items()})
    shares = score(ward, past).nurses
    return replace(
        ward,
        start=start,
        days=ward.days - days,
        cover={key: cover for key, cover in ward.cover.items() if key[0] >= start},
        nurses=tuple(
            _nurse_from(start, ward, nurse, past, shares[nurse.id]) for nurse in ward.nurses
        ),
    )


def _nurse_from(start: date, ward: Ward, nurse: Nurse, past: Roster, share: NurseScore) -> Nurse:
    worked = [
        Duty(day, role, code)
        for role in nurse.roles
        for day, code in zip(ward.dates, past.rows[nurse.id, role], strict=True)
        if code
    ]
    return replace(
        nurse,
        positions=tuple(
            _position_after(held, share.worked_minutes[held.role]) for held in nurse.positions
        ),
        history=tuple(sorted([*nurse.history, *worked], key=lambda duty: duty.date)),
        known_from=nurse.known_from or ward.start,
        pinned={cell: code for cell, code in nurse.pinned.items() if cell[0] >= start},
        shift_wishes=tuple(wish for wish in nurse.shift_wishes if wish.date >= start),
        requested_nights=nurse.requested_nights - share.nights,
        requested_watches=nurse.requested_watches - share.watches,
        carried_weekends=nurse.carried_weekends + share.weekends,
    )


def _position_after(position: Position, minutes: int) -> Position:
    return replace(
        position,
        required_minutes=max(0, position.required_minutes - minutes),
        min_minutes=_left_of(position.min_minutes, minutes),
        max_minutes=_left_of(position.max_minutes, minutes),
    )


def _left_of(limit: int | None, used: int) -> int | None:
    return None if limit is None else max(0, limit - used)
