"""Too few people for a stretch of dates, given how much each may work in it."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property, partial
from typing import NamedTuple

from solver.advice.allowances import Room
from solver.advice.availability import Staff
from solver.advice.capacity import Measure
from solver.advice.demands import Demand
from solver.advice.finding import Finding
from solver.advice.slots import Slot
from solver.advice.wording import citing, names_of
from solver.rules import Count, Day, Run, Weekend, is_among
from solver.text import gettext_noop
from solver.text_parts import say
from solver.ward import Ward
from solver.week import Week

# Each scope costs a pass over all nurses, so only those that bind the most are tried.
_MOST_SCOPES = 8

_SHORT = gettext_noop(
    "The %(what)s from %(first)s to %(last)s have %(places)s, but the limits on each nurse let "
    "the staff fill only %(count)s."
)
_NIGHTS, _WEEKENDS, _SHIFTS = (
    gettext_noop("nights"),
    gettext_noop("weekends"),
    gettext_noop("shifts"),
)


class _Subject(NamedTuple):
    codes: frozenset[str]
    weekend: Weekend
    week: Week
    dates: frozenset[Day] | None


@dataclass
class Scope:
    """Slots that some limits count, and the stretches of the period that they count them in."""

    slots: frozenset[Slot]
    rules: dict[int, Count | Run] = field(default_factory=dict)
    windows: set[range] = field(default_factory=set)
    nurses: int = 0

    @cached_property
    def measure(self) -> Measure:
        return Measure(self.slots, is_time=False)

    def most(self, staff: Staff, days: range, nurse: str) -> int:
        return self.measure.capacity(staff.by_id[nurse]).most(days)


def list_scopes(staff: Staff) -> list[Scope]:
    scopes: dict[frozenset[Slot], Scope] = {}
    by_subject: dict[_Subject, Scope] = {}
    for person in staff.by_id.values():
        for allowance in person.allowances:
            rule = allowance.rule
            # What a rule bans is left out of availability already.
            if rule.most == 0:
                continue
            subject = _subject(staff.ward, rule)
            if subject not in by_subject:
                slots = frozenset(slot for slot in staff.able if _counts(staff.ward, subject, slot))
                by_subject[subject] = scopes.setdefault(slots, Scope(slots))
            scope = by_subject[subject]
            scope.nurses += 1
            if id(rule) not in scope.rules:
                scope.rules[id(rule)] = rule
                scope.windows.update(windows_of(rule, allowance.rooms, person.fixed.period))
    return sorted(scopes.values(), key=lambda scope: -scope.nurses)[:_MOST_SCOPES]


def _subject(ward: Ward, rule: Count | Run) -> _Subject:
    codes = frozenset(ward.shift_by_code) if rule.of.idle else rule.of.codes
    dates = rule.dates if isinstance(rule, Count) else None
    return _Subject(codes, rule.weekend, rule.week, dates)


def _counts(ward: Ward, subject: _Subject, slot: Slot) -> bool:
    day = slot.date.toordinal()
    if ward.shift_by_code[slot.shift].other_duty:
        return False
    if not subject.weekend:
        return slot.shift in subject.codes and is_among(day, subject.dates)
    return any(
        subject.week.opens_weekend(day - offset)
        and slot.shift in part.codes
        and is_among(day - offset, subject.dates)
        for offset, part in subject.weekend
    )


def windows_of(rule: Count | Run, rooms: list[Room], period: range) -> Iterator[range]:
    """The period, and the rule's windows within it. Long ones that roll are taken in strides."""
    yield period
    early, late = (rule.weekend[0][0], rule.weekend[-1][0]) if rule.weekend else (0, 0)
    rolls = isinstance(rule, Run) or rule.rolling
    stride = max(1, (rooms[0].last - rooms[0].first + 1) // 7) if rolls and not rule.weekend else 1
    for first, last, _ in rooms[::stride]:
        yield range(max(first + early, period.start), min(last + late + 1, period.stop))


def check_scope(
    staff: Staff, demand: Demand, scope: Scope, short_dates: Collection[date | None]
) -> Iterator[Finding]:
    ward, rules = staff.ward, list(scope.rules.values())
    turns = {slot[:2] for slot in scope.slots}
    needed = {
        day.toordinal(): {slot: count for slot, count in slots.items() if slot[:2] in turns}
        for day, slots in demand.needed.items()
    }
    # Windows that overlap a short one would say the same again.
    reported = {day.toordinal() for day in short_dates if day}
    for days in in_order(scope.windows):
        if not reported.isdisjoint(days):
            continue
        places = {slot: count for day in days for slot, count in needed.get(day, {}).items()}
        if shortage := demand.shortage(places, partial(scope.most, staff, days)):
            reported.update(days)
            first, last = date.fromordinal(days[0]), date.fromordinal(days[-1])
            kind, what = _name(staff, scope)
            fact = say(_SHORT, what=what, first=first, last=last, **shortage)
            cited = [*demand.rules, *rules]
            yield Finding(kind, citing(ward, fact, cited), date=first, rules=names_of(cited))


def in_order(windows: Iterable[range]) -> list[range]:
    """Short ones first, since they show best where the trouble is."""
    return sorted(filter(None, windows), key=lambda days: (len(days), days.start))


def _name(staff: Staff, scope: Scope) -> tuple[str, object]:
    rule = next(iter(scope.rules.values()))
    if rule.weekend:
        return "limit", say(_WEEKENDS)
    if scope.slots == {slot for slot, span in staff.open_slots.items() if span.night}:
        return "nights", say(_NIGHTS)
    is_all = rule.of.idle or len(scope.slots) == len(staff.open_slots)
    what = say(_SHIFTS) if is_all else rule.of.several
    if isinstance(rule, Count) and rule.dates is not None:
        what = say(gettext_noop("%(what)s on certain dates"), what=what)
    return "limit", what
