"""Nobody works off an illness: shifts that paid leave takes from a published roster still count."""

from collections import Counter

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
    for (nurse, role), row in before.roster.rows.items():
        own = [spell for spell in paid if Nurse.key_of(spell.nurse_id) == nurse]
        now = after.roster.rows.get((nurse, role), ()) if own else ()
        for day, was, kept in zip(month.dates, row, now, strict=False):
            if was and not kept:
                span = solver.shift_span(before.problem, day, was)
                if any(spell.covers(touched) for spell in own for touched in span.touches):
                    lost[nurse, role] += span.paid_minutes
    return lost
