"""The hours account, sorted into payroll's columns."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import datetime, time, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

from rosterweb.hours.account import Statements, read_statements
from rosterweb.hours.lines import Heading
from rosterweb.hours.models import Adjustment
from rosterweb.hours.statement import Statement
from rosterweb.hours.stretches import instant, minutes_in
from rosterweb.hours.worked import Piece
from rosterweb.payroll.columns import absence_key
from rosterweb.wards.models import Ward, Weekday
from rosterweb.wards.periods import Period
from rosterweb.wishes.models import AbsenceKind

NIGHT_STARTS, NIGHT_ENDS = time(22), time(6)

# Hundredths of an hour by the column's key. A missing figure is 0, and None is an empty cell.
Hours = dict[str, int | None]


def hundredths(minutes: float) -> int:
    # Rounded twice, so that the order of adding cannot tip a half.
    return round(round(minutes * 100 / 60, 6))


def read_figures(ward: Ward, periods: Collection[Period]) -> dict[Period, dict[int, Hours]]:
    """As they are today, for each nurse with a contract or any hours in the period."""
    kinds = list(ward.absence_kinds.all())
    statements = read_statements(ward, {*periods, *map(ward.periods.before, periods)})
    return {
        period: _period_figures(
            period, statements[ward.periods.before(period)], statements[period], kinds
        )
        for period in periods
    }


def _period_figures(
    period: Period, before: Statements, own: Statements, kinds: Sequence[AbsenceKind]
) -> dict[int, Hours]:
    found = {}
    for nurse in before.keys() | own.keys():
        statement = own.get(nurse)
        hours = _by_the_clock(period, [one for one in (before.get(nurse), statement) if one])
        if statement:
            hours |= _by_the_account(statement) | _paid_absence(statement, kinds)
        if any(hours.values()) or (statement and statement.terms.posts):
            found[nurse] = {key: value for key, value in hours.items() if value != 0}
    return found


def _by_the_clock(period: Period, statements: list[Statement]) -> Hours:
    """Last period's final night counts from midnight, and this period's only up to it."""
    minutes: dict[str, float] = defaultdict(float)
    eve = period.eve
    for statement in statements:
        calendar = statement.calendar
        for line in statement.lines:
            if line.heading != Heading.WORKED or line.date < eve or not line.piece:
                continue
            for start, paid in _cut_up(line.piece, calendar.timezone):
                if start.date() in period:
                    minutes["total"] += paid
                    minutes["night"] += paid * (not NIGHT_ENDS <= start.time() < NIGHT_STARTS)
                    minutes["weekend"] += paid * (start.weekday() >= Weekday.SAT)
                    minutes["holiday"] += paid * (start.date() in calendar.holidays)
    return {key: hundredths(value) for key, value in minutes.items()}


def _cut_up(piece: Piece, timezone: str) -> Iterator[tuple[datetime, float]]:
    """The local start and paid minutes of each part. A break is spread evenly over its shift."""
    zone, rate = ZoneInfo(timezone), piece.minutes / minutes_in(piece.parts)
    for opens, closes in piece.parts:
        edges = (
            instant(opens.astimezone(zone).date() + timedelta(days=later), clock, timezone)
            for later in (0, 1)
            for clock in (time(0), NIGHT_ENDS, NIGHT_STARTS)
        )
        for start, end in pairwise([opens, *(at for at in edges if opens < at < closes), closes]):
            yield start.astimezone(zone), rate * (end - start).total_seconds() / 60


def _by_the_account(statement: Statement) -> Hours:
    figures, lines = statement.figures, statement.lines
    paid_out = sum(
        line.minutes
        for line in lines
        if line.adjustment and line.adjustment.kind == Adjustment.Kind.PAID_OUT
    )
    return {
        "on_call": hundredths(figures.on_call),
        "unpaid": hundredths(sum(one.minutes for one in lines if one.heading == Heading.EXCUSED)),
        "counted": hundredths(figures.counted),
        "owed": hundredths(figures.owed) if statement.counts else None,
        # It is taken from the balance, and a pay office reads it as hours to pay.
        "paid_out": hundredths(-paid_out),
        "adjusted": hundredths(figures.adjusted - paid_out),
        "balance": hundredths(figures.balance) if statement.counts else None,
    }


def _paid_absence(statement: Statement, kinds: Sequence[AbsenceKind]) -> Hours:
    """The running sum is rounded, so that the kinds add up to what the account credits."""
    minutes: dict[int, float] = defaultdict(float)
    for line in statement.lines:
        if line.heading == Heading.CREDITED and line.absence:
            minutes[line.absence.kind] += line.minutes
    # Anonymising folds illness into other paid leave. Side by side, they round the same after it.
    taken = sorted(
        (kind for kind in kinds if kind.pk in minutes),
        key=lambda kind: (kind.illness, kind.key == AbsenceKind.Usual.OTHER_PAID),
    )
    hours: Hours = {}
    so_far, shown = 0.0, 0
    for kind in taken:
        so_far = statement.figures.credited if kind is taken[-1] else so_far + minutes[kind.pk]
        hours[absence_key(kind.key)] = hundredths(so_far) - shown
        shown = hundredths(so_far)
    return hours
