"""The shifts that a nurse might work in some legal roster.

Every proof rests on this erring one way only: a shift is left out only if it is surely barred.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date
from itertools import filterfalse

from solver.advice.allowances import Allowance, Allowances
from solver.advice.claims import list_claims
from solver.advice.contracts import Contracts
from solver.advice.slots import Choice, Slot, list_open_slots
from solver.clock import shift_span
from solver.rules import Count, Day, Pattern, Rest, WeeklyRest, is_among
from solver.scoring.nurse import find_hard_breaches, find_lasting_violations
from solver.scoring.rest import clashes, days_near
from solver.scoring.schedule import Schedule
from solver.ward import HISTORY_DAYS, Nurse, Position, Ward

# The rest that a week with just one shift always has.
_LEAST_GAP = 70 * 60


class Availability:
    """`choices` holds what the nurse might work on each date.

    `fixed` holds history, following, commitments, pins, and the `required` shifts: those that are
    the only way to keep a count's `min`. `violations` are those that it has for good.
    """

    def __init__(
        self, ward: Ward, nurse: Nurse, choices: dict[date, Choice], allowances: Allowances
    ) -> None:
        self.ward, self.nurse, self.choices = ward, nurse, choices
        self.required: dict[Slot, Count] = {}
        self._fix(nurse.pinned, allowances)
        self.pin_violations = self.violations
        if not self.violations and self._narrow_to_claims():
            required = {(slot.date, slot.role): slot.shift for slot in self.required}
            self._fix({**nurse.pinned, **required}, allowances)

    def _fix(self, cells: Mapping[tuple[date, str], str | None], allowances: Allowances) -> None:
        ward, nurse = self.ward, self.nurse
        rows: dict[str, list[str | None]] = {role: [None] * ward.days for role in nurse.roles}
        for (day, role), code in cells.items():
            rows[role][(day - ward.start).days] = code
            slot = {Slot(day, code, role): shift_span(ward, day, code)} if code else {}
            self.choices[day] = self.choices[day].pinned(role, slot)
        self.fixed = Schedule(ward, nurse, {role: tuple(row) for role, row in rows.items()})
        self.violations = list(find_lasting_violations(self.fixed)) if self.fixed.own else []
        self.allowances = allowances.left_to(self.fixed)
        # Broken pins are reported once, rather than again as an absence from every shift.
        if not self.violations:
            for allowance in self.allowances:
                self._bar_beyond(allowance)
            self._bar_by_rests()
            self._bar_by_trial()
        self.claims = list_claims(self.fixed, self.choices)

    def _bar(self, day: Day, codes: Iterable[str], over_minutes: int = -1) -> None:
        when = date.fromordinal(day)
        self.choices[when] = self.choices[when].without(frozenset(codes), over_minutes)

    def _bar_beyond(self, allowance: Allowance) -> None:
        for room in allowance.tight_rooms:
            for day, codes in allowance.charged_in(room):
                self._bar(day, codes, room.amount if allowance.rule.unit == "minutes" else -1)

    def _bar_by_rests(self) -> None:
        fixed = self.fixed
        rests = [rule for rule in self.nurse.rules if rule.hard and isinstance(rule, Rest)]
        for stint in fixed.real.stints:
            for day in days_near(stint, rests, fixed.period):
                when = date.fromordinal(day)
                codes = {slot.shift for slot in self.choices[when].free}
                tried = (fixed.stint(when, "", code, is_own=True) for code in codes)
                real = filterfalse(fixed.is_replaced, tried)
                self._bar(day, (new.shift.code for new in real if clashes(stint, new, rests)))

    def _bar_by_trial(self) -> None:
        """Patterns and weekly rests, by scoring each shift that is near enough to break one."""
        period, nurse = self.fixed.period, self.nurse
        rules = [r for r in nurse.rules if r.hard and isinstance(r, Pattern | WeeklyRest)]
        for rule in (rule for rule in rules if isinstance(rule, Pattern)):
            for steps in (steps for steps in rule.sequences if len(steps) == 1):
                for day in (day for day in period if is_among(day, rule.dates)):
                    self._bar(day, steps[0].codes)
        near = {day for rule in rules for day in _near(rule, self.fixed) if day in period}
        if not near:
            return
        recent = [d for d in nurse.history if period[0] - d.date.toordinal() <= HISTORY_DAYS]
        nurse = replace(nurse, rules=tuple(rules), history=tuple(recent))
        base = Schedule(self.ward, nurse, self.fixed.rows)
        for day in near:
            for slot in {s.shift: s for s in self.choices[date.fromordinal(day)].free}.values():
                tried = base.with_cell(slot.role, slot.date, slot.shift)
                if any(breach.lasting for breach in find_hard_breaches(tried)):
                    self._bar(day, [slot.shift])

    def _narrow_to_claims(self) -> bool:
        """Where a `min` needs every date that is left, those dates can hold nothing else."""
        is_single, is_narrowed = len(self.nurse.positions) == 1, False
        for claim in self.claims:
            is_tight = claim.rule.hard and claim.shifts == len(claim.options)
            if not is_tight or not (is_single or claim.rule.unit == "days"):
                continue
            is_narrowed = True
            for day, slots in claim.options.items():
                if len(slots) == 1:
                    self.required[slots[0]] = claim.rule
                elif is_single:
                    self._bar(day, self.ward.shift_by_code.keys() - claim.rule.of.codes)
        return is_narrowed


def _near(rule: Pattern | WeeklyRest, fixed: Schedule) -> set[Day]:
    """The dates on which one more shift could break the rule for good."""
    if isinstance(rule, Pattern):
        return {
            stint.day + offset
            for steps in rule.sequences
            if len(steps) > 1 and all(step.codes for step in steps)
            for stint in fixed.stints
            for offset in (-1, 1)
        }
    if rule.minutes > _LEAST_GAP:
        return set(fixed.period)
    touched = {day.toordinal() for stint in fixed.real.stints for day in stint.span.touches}
    starts = set(map(fixed.ward.week.start_of, touched))
    return {start + offset for start in starts for offset in range(-1, 7)}


class Staff:
    """Everyone's availability, by nurse and by slot. `open_slots` leave out other duties."""

    def __init__(self, ward: Ward) -> None:
        self.ward = ward
        slots, shifts = list_open_slots(ward), ward.shift_by_code
        self.open_slots = {s: span for s, span in slots.items() if not shifts[s.shift].other_duty}
        self.contracts, allowances = Contracts(ward, slots), Allowances()
        self.by_id = {
            nurse.id: Availability(ward, nurse, self.contracts.choices(nurse), allowances)
            for nurse in ward.nurses
        }
        sharers: dict[Choice, list[str]] = {}
        for nurse_id, person in self.by_id.items():
            for choice in person.choices.values():
                sharers.setdefault(choice, []).append(nurse_id)
        self.able: dict[Slot, list[str]] = {slot: [] for slot in slots}
        for choice, nurses in sharers.items():
            for slot in choice.slots.keys() & slots.keys():
                self.able[slot] += nurses
        self.held_roles = {role for nurse in ward.nurses for role in nurse.roles}

    def holders(self, roles: Collection[str]) -> Iterator[tuple[Availability, Position]]:
        """The positions that may work any of these roles."""
        for person in self.by_id.values():
            for position in person.nurse.positions:
                if any(role in roles for role in position.roles):
                    yield person, position
