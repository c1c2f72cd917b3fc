"""Counting a version into the ledger."""

from collections.abc import Mapping
from datetime import date
from statistics import mean

import solver
from rosterweb.rosters.dated_wishes import judge_wishes
from rosterweb.rosters.models import HoursTally, Tally, Version

SATURDAY = 5


def tally_version(version: Version) -> None:
    score = version.score
    entries = {entry["id"]: entry for entry in version.ward_file["nurses"]}
    extra_nights, extra_watches = (
        _beyond_fair_share(entries, score, k) for k in ("night", "watch")
    )
    tallies, hours = [], []
    for nurse in version.ward.nurses.all():
        if nurse.key not in entries:
            continue
        share, touched = score.nurses[nurse.key], _dates_touched(version, nurse.key)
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
                role=held["role"],
                minutes_over=share.worked_minutes[held["role"]] - held["required_minutes"],
            )
            for held in entries[nurse.key]["positions"]
        ]
    for model in (Tally, HoursTally):
        model.objects.filter(nurse__ward=version.ward, month=version.month).delete()
    Tally.objects.bulk_create(tallies)
    # An imported month may lack its leave, and would then show hours owed that never were.
    HoursTally.objects.bulk_create([] if version.imported else hours)


def _beyond_fair_share(
    entries: Mapping[str, Mapping[str, int]], score: solver.Score, kind: str
) -> dict[str, float]:
    carried = {"night": "carried_nights", "watch": "carried_watches"}[kind]
    excesses = {
        nurse: excess - entries[nurse].get(carried, 0)
        for nurse, share in score.nurses.items()
        if (excess := getattr(share, f"{kind}_excess")) is not None
    }
    fair = mean(excesses.values()) if excesses else 0
    return {nurse: excess - fair for nurse, excess in excesses.items()}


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
