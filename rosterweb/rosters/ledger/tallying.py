"""Counting a version into the ledger."""

from collections import defaultdict
from datetime import date
from statistics import mean

import solver
from rosterweb.rosters.dated_wishes import judge_wishes
from rosterweb.rosters.ledger.credits import credited_minutes
from rosterweb.rosters.models import HoursTally, Tally, Version

SATURDAY = 5


def tally_version(version: Version) -> None:
    extra_nights = _beyond_fair_share(version, watches=False)
    extra_watches = _beyond_fair_share(version, watches=True)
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
                extra_nights=extra_nights.get(nurse.key, 0),
                extra_watches=extra_watches.get(nurse.key, 0),
                weekends=_weekends(version, nurse.key),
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


def _beyond_fair_share(version: Version, *, watches: bool) -> dict[str, float]:
    """Against the others in the same role, as only they could have had those shifts instead."""
    problem = version.problem
    codes = {
        shift.code
        for shift in problem.shifts
        if shift.watch == watches
        and (watches or solver.shift_span(problem, problem.start, shift.code).night)
    }
    by_role: dict[str, dict[str, int]] = defaultdict(dict)
    for nurse in problem.nurses:
        share = version.score.nurses[nurse.id]
        excess = share.watch_excess if watches else share.night_excess
        if excess is not None:
            posts = [held for held in nurse.positions if held.shifts & codes]
            role = max(posts, key=lambda held: held.required_minutes).role
            carried = nurse.carried_watches if watches else nurse.carried_nights
            by_role[role][nurse.id] = excess - carried
    return {
        nurse: excess - mean(excesses.values())
        for excesses in by_role.values()
        for nurse, excess in excesses.items()
    }


def _shifts_of(version: Version, nurse: str) -> list[tuple[date, str]]:
    return [
        (day, code)
        for held in version.problem.nurse_by_id[nurse].positions
        for day, code in zip(
            version.month.dates, version.roster.rows[nurse, held.role], strict=True
        )
        if code
    ]


def _dates_touched(version: Version, nurse: str) -> set[date]:
    spans = (solver.shift_span(version.problem, *shift) for shift in _shifts_of(version, nurse))
    return {day for span in spans for day in span.touches}


def _weekends(version: Version, nurse: str) -> int:
    days = (day for day, _code in _shifts_of(version, nurse) if day.weekday() >= SATURDAY)
    return len({day.isocalendar().week for day in days})
