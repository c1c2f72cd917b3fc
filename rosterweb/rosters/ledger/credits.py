"""Nobody works off an illness: shifts that paid leave takes from a published roster still count."""

from collections import Counter
from datetime import date

import solver
from rosterweb.rosters.models import HoursTally, Version
from rosterweb.wards.models import Nurse
from rosterweb.wishes.models import Leave


def credited_minutes(version: Version) -> Counter[tuple[str, str]]:
    """By nurse and role, with what the month's earlier versions were credited."""
    credits: Counter[tuple[str, str]] = Counter()
    before = version.previous
    if before is None:
        return credits
    earlier = HoursTally.objects.filter(
        nurse__ward=version.ward, month=version.month, credited__gt=0
    )
    for tally in earlier:
        key = Nurse.key_of(tally.nurse_id)
        # Leave that was cancelled again takes its credit with it.
        if key in version.problem.nurse_by_id and version.problem.nurse_by_id[key].leave:
            credits[key, tally.role] = tally.credited
    for position, lost in _lost_to_paid_leave(before, version).items():
        excused = before.contract_minutes[position] - version.contract_minutes[position]
        credits[position] += max(0, lost - excused)
    return credits


def _lost_to_paid_leave(before: Version, after: Version) -> Counter[tuple[str, str]]:
    month = after.month
    spells = Leave.objects.filter(nurse__ward=after.ward).approved()
    lost: Counter[tuple[str, str]] = Counter()
    paid = [
        spell for spell in spells.touching(month.first_day, month.next.first_day) if spell.is_paid
    ]
    for nurse in before.problem.nurses:
        own = [spell for spell in paid if Nurse.key_of(spell.nurse_id) == nurse.id]
        for role in (held.role for held in nurse.positions if own):
            if (nurse.id, role) not in after.contract_minutes:
                continue
            kept = _shifts_of(after, nurse.id, role)
            for day, was in _shifts_of(before, nurse.id, role).items():
                span = solver.shift_span(before.problem, day, was)
                if day not in kept and any(s.covers(on) for s in own for on in span.touches):
                    lost[nurse.id, role] += span.paid_minutes
    return lost


def _shifts_of(version: Version, nurse: str, role: str) -> dict[date, str]:
    """Those of one position, whichever role they fill."""
    held = next(p for p in version.problem.nurse_by_id[nurse].positions if p.role == role)
    return {
        day: code
        for filled in held.roles
        for day, code in zip(version.month.dates, version.roster.rows[nurse, filled], strict=True)
        if code
    }
