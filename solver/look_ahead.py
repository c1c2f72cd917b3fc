"""Leaving the next period enough of the week that it shares with this one."""

from dataclasses import replace
from datetime import date, timedelta

from solver.clock import shift_span
from solver.rules import Count, NurseRule, Rest
from solver.search.request import Progress
from solver.search.solve import solve
from solver.ward import FOLLOWING_DAYS, Cover, Duty, Nurse, Ward

# Both searches count moves, so that the same wards always get the same reservations.
SKETCH_MOVES = 300_000
PROBE_MOVES = 6_000_000


def reserve_long_shifts(ward: Ward, next_ward: Ward) -> Ward:
    """`ward`, with nurses kept free for the long shifts that `next_ward` has in their shared week.

    A search would otherwise fill everyone's last days, and leave nobody the hours for a 24-hour
    watch. They are kept free for the shifts that are pinned there too. The shifts are added as
    `following`, unless no legal roster is then found quickly.
    """
    if any(nurse.following for nurse in ward.nurses):
        return ward
    duties = _sketch(ward, next_ward)
    for nurse in next_ward.nurses:
        if pinned := _pinned_soon(ward, nurse):
            both = {*duties.get(nurse.id, ()), *pinned}
            duties[nurse.id] = tuple(sorted(both, key=lambda duty: (duty.date, duty.shift)))
    if not duties:
        return ward
    # The dates around these shifts stay unknown, so no run or pattern is judged by a sketch.
    nurses = (replace(nurse, following=duties.get(nurse.id, ())) for nurse in ward.nurses)
    reserved = replace(ward, nurses=tuple(nurses))
    return reserved if _has_legal_roster(reserved) else ward


def _pinned_soon(ward: Ward, nurse: Nurse) -> list[Duty]:
    return [
        Duty(day, role, code)
        for (day, role), code in nurse.pinned.items()
        if code and code in ward.shift_by_code and (day - ward.dates[-1]).days <= FOLLOWING_DAYS
    ]


def _sketch(ward: Ward, next_ward: Ward) -> dict[str, tuple[Duty, ...]]:
    first = next_ward.start.toordinal()
    days = min(next_ward.week.next_start(first) - first, next_ward.days)
    cover = _long_shifts(ward, next_ward, next_ward.start + timedelta(days=days))
    if not cover:
        return {}
    loads = {nurse.id: _weekly_load(ward, nurse) for nurse in ward.nurses}
    most = max(loads.values())
    nurses = tuple(
        replace(_with_room(nurse, most - loads.get(nurse.id, 0)), pinned=_pins_within(nurse, cover))
        for nurse in next_ward.nurses
    )
    tail = replace(next_ward, days=days, cover=cover, team_rules=(), nurses=nurses, workload="rms")
    found = solve(tail, moves=SKETCH_MOVES, threads=1, seed=0, keep=1, weights={"workload": 1})
    duties: dict[str, tuple[Duty, ...]] = {}
    for (nurse, role), row in found.solutions[0].roster.rows.items():
        for day, code in zip(tail.dates, row, strict=True):
            if code:
                duties[nurse] = (*duties.get(nurse, ()), Duty(day, role, code))
    return duties


def _long_shifts(ward: Ward, next_ward: Ward, end: date) -> dict[tuple[date, str, str], Cover]:
    """The least cover of the shifts before `end` that take over a third of a week's hours."""
    caps = [cap for nurse in next_ward.nurses if (cap := _weekly_cap(nurse))]
    usual_cap = max(caps, key=caps.count, default=None)
    return {
        (day, code, role): Cover(cover.minimum, cover.minimum, cover.minimum)
        for (day, code, role), cover in next_ward.cover.items()
        if usual_cap
        and day < end
        and cover.minimum
        and code in ward.shift_by_code
        and 3 * shift_span(next_ward, day, code).paid_minutes > usual_cap
    }


def _pins_within(
    nurse: Nurse, cover: dict[tuple[date, str, str], Cover]
) -> dict[tuple[date, str], str | None]:
    """The sketch has only the long shifts, so a pin to any other keeps the nurse from those."""
    dates = {day for day, _code, _role in cover}
    return {
        (day, role): code if (day, code, role) in cover else None
        for (day, role), code in nurse.pinned.items()
        if day in dates
    }


def _weekly_cap(nurse: Nurse) -> int | None:
    caps = [
        rule.most
        for rule in nurse.rules
        if isinstance(rule, Count) and rule.hard and rule.most is not None
        if rule.unit == "minutes" and rule.dates is None and not rule.average
        if any(last - first == 6 for first, last in rule.windows[:1])
    ]
    return min(caps, default=None)


def _weekly_load(ward: Ward, nurse: Nurse) -> int:
    days_present = sum(day not in nurse.leave for day in ward.dates)
    return 7 * sum(held.required_minutes for held in nurse.positions) // max(days_present, 1)


def _with_room(nurse: Nurse, minutes: int) -> Nurse:
    """Part-timers can spare the hours at least cost, so the sketch asks most of them."""
    return replace(
        nurse,
        positions=tuple(
            replace(held, required_minutes=minutes, min_minutes=None) for held in nurse.positions
        ),
        rules=tuple(filter(None, map(_as_upper_limit, nurse.rules))),
        known_from=None,
        known_to=None,
        history=(),
        following=(),
        shift_wishes=(),
    )


def _as_upper_limit(rule: NurseRule) -> NurseRule | None:
    """Runs, patterns and minimums make no sense for a few shifts taken out of their week."""
    if isinstance(rule, Count) and rule.hard and not rule.of.idle and rule.unit != "free_weekends":
        return replace(rule, least=0)
    return rule if isinstance(rule, Rest) and rule.hard else None


def _has_legal_roster(ward: Ward) -> bool:
    reports: list[Progress] = []
    return solve(
        ward,
        moves=PROBE_MOVES,
        threads=1,
        seed=0,
        keep=1,
        on_progress=reports.append,
        should_stop=lambda: any(report.found for report in reports[-1:]),
    ).legal
