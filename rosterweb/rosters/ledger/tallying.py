"""Counting a version into the ledger."""

from collections import defaultdict
from datetime import date
from operator import attrgetter
from statistics import mean

import solver
from rosterweb.rosters.dated_wishes import judge_wishes
from rosterweb.rosters.ledger.credits import credited_minutes
from rosterweb.rosters.models import HoursTally, Tally, Version

# What is shared out: its excess in a nurse's score, and what the ward file carried into that.
SHARED = {
    "nights": ("night_excess", "carried_nights"),
    "watches": ("watch_excess", "carried_watches"),
    "weekends": ("weekend_excess", "carried_weekends"),
}


def tally_version(version: Version) -> None:
    shifts = version.problem.shifts
    nights = {shift.code for shift in shifts if shift.night and not shift.watch}
    extra_nights = _beyond_fair_share(version, "nights", nights)
    extra_watches = _beyond_fair_share(version, "watches", {s.code for s in shifts if s.watch})
    extra_weekends = _beyond_fair_share(version, "weekends", {s.code for s in shifts})
    credits, due = credited_minutes(version), version.contract_minutes
    tallies, hours = [], []
    for nurse in version.ward.nurses.all():
        if nurse.key not in version.score.nurses:
            continue
        share, touched = version.score.nurses[nurse.key], _dates_touched(version, nurse.key)
        wishes = judge_wishes(version.problem, nurse.key, share)
        tallies.append(
            Tally(
                nurse=nurse,
                month=version.month,
                nights=share.nights,
                watches=share.watches,
                extra_nights=extra_nights.get(nurse.key),
                extra_watches=extra_watches.get(nurse.key),
                extra_weekends=extra_weekends.get(nurse.key),
                weekends=share.weekends,
                holidays=sorted(day.isoformat() for day in touched & version.problem.holidays),
                wishes=len(wishes),
                refused=sum(not wish.granted for wish in wishes),
            )
        )
        hours += [
            HoursTally(
                nurse=nurse,
                month=version.month,
                role=role,
                minutes_over=worked + credits[nurse.key, role] - due[nurse.key, role],
                credited=credits[nurse.key, role],
            )
            for role, worked in share.worked_minutes.items()
        ]
    for model in (Tally, HoursTally):
        model.objects.filter(nurse__ward=version.ward, month=version.month).delete()
    Tally.objects.bulk_create(tallies)
    # An imported month may lack its leave, and would then show hours owed that never were.
    HoursTally.objects.bulk_create([] if version.imported else hours)


def _beyond_fair_share(version: Version, kind: str, codes: set[str]) -> dict[str, float]:
    """Against the others in the same role, as only they could have had those shifts instead."""
    excess_of, carried_by = (attrgetter(name) for name in SHARED[kind])
    by_role: dict[str, dict[str, int]] = defaultdict(dict)
    for nurse in version.problem.nurses:
        excess = excess_of(version.score.nurses[nurse.id])
        if excess is not None:
            posts = [held for held in nurse.positions if held.shifts & codes]
            role = max(posts, key=lambda held: held.required_minutes).role
            by_role[role][nurse.id] = excess - carried_by(nurse)
    return {
        nurse: excess - mean(excesses.values())
        for excesses in by_role.values()
        for nurse, excess in excesses.items()
    }


def _dates_touched(version: Version, nurse: str) -> set[date]:
    return {
        touched
        for role in version.problem.nurse_by_id[nurse].roles
        for day, code in zip(version.month.dates, version.roster.rows[nurse, role], strict=True)
        if code
        for touched in solver.shift_span(version.problem, day, code).touches
    }
