"""Everything about a roster that depends on one nurse alone."""

from collections.abc import Iterator
from itertools import combinations

from solver.clock import shares_nights, shares_watches
from solver.scoring import cells, load, patterns, rest
from solver.scoring.results import NurseScore, UnmetWish, Violation
from solver.scoring.schedule import Schedule
from solver.scoring.wishes import find_unmet_wishes

CLOSE_NIGHT_DAYS = 2

_LASTING_CHECKS = (
    cells.check_cells,
    load.check_nights,
    load.check_week_minutes,
    rest.check_rests,
    rest.check_weekly_rest,
    load.check_most_hours,
    load.check_shift_counts,
)


def find_violations(schedule: Schedule) -> Iterator[Violation]:
    yield from find_lasting_violations(schedule)
    yield from cells.check_pins(schedule)
    yield from rest.check_split_days(schedule)
    yield from load.check_least_hours(schedule)
    yield from (breach.violation for breach in find_hard_fragments(schedule))


def find_lasting_violations(schedule: Schedule) -> Iterator[Violation]:
    """The violations that stay whatever shifts are added, and so can prove a ward impossible."""
    for check in _LASTING_CHECKS:
        yield from check(schedule)
    yield from (breach.violation for breach in _hard(schedule, patterns.find_excesses(schedule)))


def find_hard_fragments(schedule: Schedule) -> list[patterns.Breach]:
    return _hard(schedule, patterns.find_fragments(schedule))


def _hard(schedule: Schedule, breaches: Iterator[patterns.Breach]) -> list[patterns.Breach]:
    return [breach for breach in breaches if breach.violation.rule not in schedule.nurse.rules.soft]


def score_nurse(schedule: Schedule) -> NurseScore:
    ward, nurse = schedule.ward, schedule.nurse
    nights = sum(stint.span.night and not stint.shift.watch for stint in schedule.own)
    watches = sum(stint.shift.watch for stint in schedule.own)
    unmet = [*find_unmet_wishes(schedule), *_soft_breaches(schedule)]
    return NurseScore(
        worked_minutes={p.role: schedule.paid_minutes(p.role) for p in nurse.positions},
        required_minutes={p.role: p.required_minutes for p in nurse.positions},
        nights=nights,
        watches=watches,
        close_nights=_close_nights(schedule) if nurse.rules.close_nights else 0,
        wishes=sum(wish.cost for wish in unmet),
        night_excess=nights - nurse.requested_nights if shares_nights(ward, nurse) else None,
        watch_excess=watches - nurse.requested_watches if shares_watches(ward, nurse) else None,
        unmet=tuple(sorted(unmet, key=lambda wish: wish.date)),
    )


def _soft_breaches(schedule: Schedule) -> Iterator[UnmetWish]:
    soft = schedule.nurse.rules.soft
    if not soft:
        return
    for breach, amount in (*patterns.find_excesses(schedule), *patterns.find_fragments(schedule)):
        if breach.rule in soft:
            yield UnmetWish(
                breach.rule, breach.dates[0], soft[breach.rule] * amount, breach.message
            )


def _close_nights(schedule: Schedule) -> int:
    nights = [stint for stint in schedule.stints if stint.span.night]
    return sum(
        later.in_period and (later.date - earlier.date).days <= CLOSE_NIGHT_DAYS
        for earlier, later in combinations(nights, 2)
    )
