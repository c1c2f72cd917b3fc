"""A rule's conditions: what a nurse's date must hold to match."""

from collections.abc import Iterable
from functools import reduce
from operator import or_

from solver.clock import MINUTES_A_DAY, clock_minutes
from solver.files.fields import WEEKDAYS, Field
from solver.files.week import place_weekend
from solver.rules import Condition, Idle, Kind, Sieve, Weekend
from solver.text import Text, gettext_noop
from solver.text_parts import any_of, duration, say
from solver.ward import Shift
from solver.week import Week

_MAX_ALTERNATIVES = 64
_ABSENT: frozenset[Idle] = frozenset({"leave", "no_contract"})
_OFF: frozenset[Idle] = frozenset({"off"})
_KINDS: dict[str, tuple[Kind, ...]] = {
    "work": ("day", "night"),
    "night": ("night",),
    "day": ("day",),
    "other_duty": ("other_duty",),
    "duty": ("day", "night", "other_duty"),
}
_LABELS = {
    "work": (gettext_noop("work"), gettext_noop("working days")),
    "night": (gettext_noop("a night"), gettext_noop("nights")),
    "day": (gettext_noop("a shift by day"), gettext_noop("shifts by day")),
    "other_duty": (gettext_noop("an other duty"), gettext_noop("other duties")),
    "duty": (gettext_noop("a duty"), gettext_noop("days on duty")),
    "off": (gettext_noop("a day off"), gettext_noop("days off")),
    "away": (gettext_noop("a day away"), gettext_noop("days away")),
    "free": (gettext_noop("a day off"), gettext_noop("days off")),
    "any": (gettext_noop("any day"), gettext_noop("days")),
}


class Conditions:
    """Reads conditions over one ward's shifts and weekend."""

    def __init__(self, shifts: tuple[Shift, ...], week: Week) -> None:
        self._week = week
        self._shifts = {shift.code: shift for shift in shifts}
        duty = frozenset(self._shifts)
        work = frozenset(shift.code for shift in shifts if not shift.other_duty)
        night = frozenset(shift.code for shift in shifts if shift.night)
        meanings: dict[str, tuple[frozenset[str], frozenset[Idle]]] = {
            "work": (work, frozenset()),
            "night": (night, frozenset()),
            "day": (work - night, frozenset()),
            "other_duty": (duty - work, frozenset()),
            "duty": (duty, frozenset()),
            "off": (frozenset(), _OFF),
            "away": (duty - work, _ABSENT),
            "free": (frozenset(), _OFF | _ABSENT),
            "any": (duty, _OFF | _ABSENT),
        }
        self.words = {
            word: Condition(codes, idle, one, several, Sieve(frozenset(_KINDS.get(word, ()))))
            for word, (codes, idle) in meanings.items()
            for one, several in [map(Text, _LABELS[word])]
        }
        self.usual_weekend: Weekend = tuple((offset, self.words["work"]) for offset in week.offsets)

    def read(self, field: Field) -> Condition:
        if not isinstance(field.value, list | tuple):
            return self._read_one(field)
        parts = [self._read_one(entry) for entry in field.some_entries(_MAX_ALTERNATIVES)]
        return Condition(
            frozenset().union(*(part.codes for part in parts)),
            frozenset().union(*(part.idle for part in parts)),
            any_of(part.one for part in parts),
            any_of(part.several for part in parts),
            reduce(or_, (part.sieve for part in parts)),
        )

    def read_shifts(self, field: Field) -> Condition:
        condition = self.read(field)
        if condition.idle:
            raise field.error("must name shifts only, not days without one")
        return condition

    def read_weekend(self, field: Field) -> tuple[Week, Weekend]:
        if not field.given:
            return self._week, self.usual_weekend
        parts = {WEEKDAYS.index(day): self.read(part) for day, part in field.members(WEEKDAYS)}
        week, offsets = place_weekend(field, self._week, parts)
        return week, tuple(sorted(zip(offsets, parts.values(), strict=True)))

    def of_shift(self, code: str) -> Condition:
        name = self._shifts[code].name
        several = say(gettext_noop("%(shift)s shifts"), shift=name)
        codes = self._with_former([code])
        return Condition(codes, frozenset(), any_of([name]), several, Sieve(instead_of=codes))

    def after(self, first: Condition, relation: str) -> list[tuple[Condition, Condition]]:
        """Each shift of `first`, with the work that is `earlier` than it or `different`."""
        pairs = []
        for shift in (shift for shift in self._shifts.values() if shift.code in first.codes):
            codes = frozenset(
                other.code
                for other in self._work()
                if (other.counts_as or other.code) != (shift.counts_as or shift.code)
                and (relation == "different" or other.start < shift.start)
            )
            if codes:
                alone = Condition(frozenset({shift.code}), one=any_of([shift.name]))
                pairs.append((alone, Condition(codes)))
        return pairs

    def _read_one(self, field: Field) -> Condition:
        if not isinstance(field.value, dict):
            word = field.one_of(self._shifts | self.words, "a shift of this ward or a set of them")
            return self.words.get(word) or self.of_shift(word)
        field.record(("code", "over_minutes", "other_than"))
        if len(field.value) != 1:
            raise field.error("needs exactly one of code, over_minutes and other_than")
        if "code" in field:
            return self.of_shift(field["code"].shift_code(self._shifts))
        if "over_minutes" in field:
            return self._longer_than(field["over_minutes"].integer(MINUTES_A_DAY))
        entries = field["other_than"].some_entries(_MAX_ALTERNATIVES)
        return self._other_than([entry.shift_code(self._shifts) for entry in entries])

    def _longer_than(self, minutes: int) -> Condition:
        return Condition(
            frozenset(shift.code for shift in self._work() if clock_minutes(shift) > minutes),
            one=say(gettext_noop("a shift of over %(length)s"), length=duration(minutes)),
            several=say(gettext_noop("shifts of over %(length)s"), length=duration(minutes)),
            sieve=Sieve(over_minutes=minutes),
        )

    def _other_than(self, codes: list[str]) -> Condition:
        names = any_of(self._shifts[code].name for code in codes)
        others = self.words["work"].codes - self._with_former(codes)
        return Condition(
            others,
            one=say(gettext_noop("a shift other than %(shifts)s"), shifts=names),
            several=say(gettext_noop("shifts other than %(shifts)s"), shifts=names),
            sieve=Sieve(instead_of=others),
        )

    def _work(self) -> list[Shift]:
        return [shift for shift in self._shifts.values() if not shift.other_duty]

    def _with_former(self, codes: Iterable[str]) -> frozenset[str]:
        named = frozenset(codes)
        return named | {code for code, shift in self._shifts.items() if shift.counts_as in named}
