"""Rules about who is on a shift together: cover (H1), skill mix and pairs."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from solver.clock import shift_span
from solver.roster import Roster
from solver.scoring.results import Violation
from solver.text import gettext_noop
from solver.text_parts import say
from solver.ward import NO_COVER, Cover, Nurse, Pair, Ward

# The (nurse id, role) of everyone on one shift of one date.
Crew = Sequence[tuple[str, str]]

_SHORT = gettext_noop(
    "%(shift)s on %(date)s is short of %(role)s staff: it has %(count)s and needs %(limit)s."
)
_OVER = gettext_noop(
    "%(shift)s on %(date)s has too many %(role)s staff: %(count)s, where the limit is %(limit)s."
)
_SKILL = gettext_noop(
    "%(shift)s on %(date)s is short of the skill %(skill)s: it has %(count)s and needs %(limit)s."
)
_TOGETHER = gettext_noop(
    "%(nurse)s and %(other)s both have %(shift)s on %(date)s, but must not work together."
)
_APART = gettext_noop(
    "%(nurse)s has %(shift)s on %(date)s without %(other)s, but they must work together."
)


class Team:
    """The rules that bind several nurses, for one shift of one date at a time."""

    def __init__(self, ward: Ward) -> None:
        self.ward = ward
        self.cover: dict[tuple[date, str], dict[str, Cover]] = {}
        for (day, code, role), cover in ward.cover.items():
            self.cover.setdefault((day, code), {})[role] = cover
        self.skills: dict[tuple[date, str], dict[str, int]] = {}
        for (day, code, skill), count in ward.skill_cover.items():
            self.skills.setdefault((day, code), {})[skill] = count

    def violations(self, day: date, code: str, crew: Crew) -> Iterator[Violation]:
        unfilled = 0
        for role, count, cover in self._headcounts(day, code, crew):
            missing = max(0, cover.minimum - count)
            unfilled += missing
            if missing or (cover.maximum is not None and count > cover.maximum):
                template, limit = (_SHORT, cover.minimum) if missing else (_OVER, cover.maximum)
                name = self.ward.shift_by_code[code].name
                message = say(template, shift=name, date=day, role=role, count=count, limit=limit)
                yield Violation("H1", message, None, day, (day,), code, role, missing)
        present = {nurse for nurse, _ in crew}
        yield from self._missing_skills(day, code, present, unfilled)
        for pair in self.ward.pairs:
            yield from self.check_pair(pair, day, code, present)

    def cover_cost(self, day: date, code: str, crew: Crew) -> int:
        return sum(
            cover.under_weight * max(0, cover.target - count)
            + cover.over_weight * max(0, count - cover.target)
            for _, count, cover in self._headcounts(day, code, crew)
        )

    def _headcounts(self, day: date, code: str, crew: Crew) -> Iterator[tuple[str, int, Cover]]:
        wanted = self.cover.get((day, code), {})
        roles = [role for _, role in crew]
        for role in dict.fromkeys((*wanted, *roles)):
            yield role, roles.count(role), wanted.get(role, NO_COVER)

    def _missing_skills(
        self, day: date, code: str, present: set[str], unfilled: int
    ) -> Iterator[Violation]:
        for skill, limit in self.skills.get((day, code), {}).items():
            count = sum(skill in self.ward.nurse_by_id[nurse].skills for nurse in present)
            # An open place can still go to a holder, and H1 already reports it.
            if count + unfilled < limit:
                name = self.ward.shift_by_code[code].name
                message = say(_SKILL, shift=name, date=day, skill=skill, count=count, limit=limit)
                yield Violation("skill", message, None, day, (day,), code)

    def check_pair(
        self, pair: Pair, day: date, code: str, present: set[str]
    ) -> Iterator[Violation]:
        first_works, second_works = pair.first in present, pair.second in present
        if pair.together == "never":
            if first_works and second_works:
                yield self._pair_violation(_TOGETHER, day, code, pair.first, pair.second)
        elif first_works != second_works and not self._is_excused(pair, day, code):
            alone, absent = (pair.first, pair.second) if first_works else (pair.second, pair.first)
            yield self._pair_violation(_APART, day, code, alone, absent)

    def _is_excused(self, pair: Pair, day: date, code: str) -> bool:
        nurses = self.ward.nurse_by_id
        return any(is_away(self.ward, nurses[n], day, code) for n in (pair.first, pair.second))

    def _pair_violation(
        self, template: str, day: date, code: str, nurse: str, other: str
    ) -> Violation:
        nurses, shift = self.ward.nurse_by_id, self.ward.shift_by_code[code].name
        message = say(
            template, nurse=nurses[nurse].name, other=nurses[other].name, shift=shift, date=day
        )
        return Violation("pair", message, nurse, day, (day,), code)


def is_away(ward: Ward, nurse: Nurse, day: date, code: str) -> bool:
    """Whether leave or the dates of their contracts keep the nurse from this shift."""
    return not nurse.leave.isdisjoint(shift_span(ward, day, code).touches) or all(
        day in position.off_contract for position in nurse.positions
    )


def crews_of(ward: Ward, roster: Roster) -> Mapping[tuple[date, str], Crew]:
    """The crew of every shift on every date, in order of date."""
    crews: dict[tuple[date, str], list[tuple[str, str]]] = {
        (day, shift.code): [] for day in ward.dates for shift in ward.shifts
    }
    for position, row in roster.rows.items():
        for day, code in zip(ward.dates, row, strict=True):
            if code is not None:
                crews[day, code].append(position)
    return crews
