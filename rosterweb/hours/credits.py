"""What absences put into the hours account."""

from collections import defaultdict
from collections.abc import Container, Iterator
from datetime import date

from rosterweb.hours.lines import Heading, Line
from rosterweb.hours.terms import Absence, Calendar, Terms
from rosterweb.hours.worked import Piece, Record
from rosterweb.wishes.models import Credit


def credit_absences(
    calendar: Calendar, terms: Terms, record: Record, planned_around: Container[date]
) -> list[Line]:
    """`planned_around` are the dates that the roster left free because the absence was known."""
    lines: list[Line] = []
    # By kind: the shifts lost, and the daily shares credited since the period was published.
    lost: dict[int, list[Line]] = defaultdict(list)
    shares: dict[int, float] = defaultdict(float)
    for absence in terms.absences:
        # Posts lie within the period, and no absence is paid outside a contract.
        pieces = [
            piece
            for cause, piece in record.displaced
            if cause == absence and any(post.covers(piece.work.date) for post in terms.posts)
        ]
        rostered = [_line_for(piece, absence, terms) for piece in pieces]
        daily = list(_daily_shares(calendar, terms, absence))
        match absence.credit:
            case Credit.ROSTERED:
                had_shift = {line.date for line in rostered}
                unplanned = (line for line in daily if line.date in planned_around)
                lines += [*rostered, *(line for line in unplanned if line.date not in had_shift)]
            case Credit.SHARE:
                lines += daily
            case Credit.GREATER:
                lines += daily
                lost[absence.kind] += rostered
                late = (line for line in daily if line.date not in planned_around)
                shares[absence.kind] += sum(line.minutes for line in late)
            case Credit.FIXED:
                lines += _fixed_hours(terms, absence, [*daily, *rostered])
            case Credit.UNPAID:
                lines += [line._replace(heading=Heading.EXCUSED) for line in daily]
    for kind, shifts in lost.items():
        if (total := sum(line.minutes for line in shifts)) > shares[kind]:
            beyond = 1 - shares[kind] / total
            lines += [line._replace(minutes=line.minutes * beyond) for line in shifts]
    return [part for line in lines for part in _mark_illness(line, terms) if part.minutes]


def _line_for(piece: Piece, absence: Absence, terms: Terms) -> Line:
    day = piece.work.date
    return Line(
        Heading.CREDITED,
        day,
        piece.position or terms.main_role(day),
        piece.minutes,
        piece=piece,
        absence=absence,
    )


def _daily_shares(calendar: Calendar, terms: Terms, absence: Absence) -> Iterator[Line]:
    in_lieu = _days_taken_in_lieu(calendar, terms)
    for day, full_day in calendar.full_days.items():
        if day not in in_lieu and (weight := _own_weight(terms, absence, day)):
            for post in terms.posts:
                if post.covers(day):
                    minutes = weight * post.fte * full_day
                    yield Line(Heading.CREDITED, day, post.role, minutes, absence=absence)


def _days_taken_in_lieu(calendar: Calendar, terms: Terms) -> list[date]:
    """A day off in lieu is taken from an absence only if no working day is left for it."""

    def is_employed(day: date) -> bool:
        return any(post.covers(day) for post in terms.posts)

    def rank(day: date) -> tuple[float, float]:
        # A short eve is too short to make up for it.
        return sum(one.weight(day) for one in terms.absences), -calendar.full_days[day]

    if not (earned := sum(map(is_employed, calendar.days_in_lieu))):
        return []
    days = filter(is_employed, reversed(calendar.full_days))
    return sorted(days, key=rank)[:earned]


def _fixed_hours(terms: Terms, absence: Absence, days: list[Line]) -> Iterator[Line]:
    """Once for each working day, and for any other day on which it took a shift."""
    for day, line in {line.date: line for line in days}.items():
        minutes = absence.fixed_minutes * _own_weight(terms, absence, day)
        yield line._replace(minutes=minutes, piece=None)


def _own_weight(terms: Terms, absence: Absence, day: date) -> float:
    """Illness adds nothing for a day that other leave accounts for."""
    weight = absence.weight(day)
    if weight and absence.illness:
        others = (other for other in terms.absences if not other.illness)
        return max(0, weight - sum(_shared_weight(absence, other, day) for other in others))
    return weight


def _shared_weight(first: Absence, second: Absence, day: date) -> float:
    starts, ends = zip(first.clock_on(day), second.clock_on(day), strict=True)
    return min(first.weight(day), second.weight(day)) if max(starts) < min(ends) else 0


def _mark_illness(line: Line, terms: Terms) -> Iterator[Line]:
    """Paid leave on which the nurse was ill keeps its hours, but they are no longer leave."""
    leave, left = line.absence, line.minutes
    if leave and not leave.illness and line.heading == Heading.CREDITED:
        day = max(line.date, leave.first_day)
        for illness in (one for one in terms.absences if one.illness):
            share = _shared_weight(illness, leave, day) / leave.weight(day)
            minutes = min(left, line.minutes * share)
            left -= minutes
            yield line._replace(minutes=minutes, absence=illness)
    yield line._replace(minutes=left)
