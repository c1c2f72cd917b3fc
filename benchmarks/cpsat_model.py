"""A ward under the paper's rules as a CP-SAT model, the peer in `versus_cpsat`.

There is one Boolean for each allowed cell. Overlaps and rests are cliques, not pairs, which gives
the solver a tighter relaxation.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import combinations, groupby

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr, LinearExprT

from solver import InputError, Span, Ward, shift_span
from solver.rules import Count, NurseRule, Rest
from solver.ward import Nurse, Position, Shift

_DAY = timedelta(days=1)


@dataclass(frozen=True, eq=False)
class Cell:
    """A shift that a nurse may work or, where `worked` is the constant 1, one of their history."""

    date: date
    role: str
    shift: Shift
    span: Span
    worked: IntVar


class WardModel:
    def __init__(self, ward: Ward) -> None:
        _require_paper_rules(ward)
        self.ward, self.model = ward, CpModel()
        self.cells = {nurse.id: list(self._open_cells(nurse)) for nurse in ward.nurses}
        self._add_cover()
        close_nights: list[IntVar] = []
        for nurse in ward.nurses:
            own = self.cells[nurse.id]
            timeline = sorted([*self._history(nurse), *own], key=lambda cell: cell.span.start)
            self._add_pins_and_days(nurse, own)
            self._add_rests(nurse, timeline)
            for rule in (rule for rule in nurse.rules if isinstance(rule, Count)):
                self._add_count(rule, timeline)
            if nurse.counts_close_nights:
                close_nights += self._close_nights(timeline)
        self.objectives: dict[str, LinearExprT] = {
            "workload": self._workload(),
            "close_nights": sum(close_nights),
            "night_spread": self._spread(watch=False),
            "watch_spread": self._spread(watch=True),
            "wishes": sum(self._wishes(nurse) for nurse in ward.nurses),
        }

    def _open_cells(self, nurse: Nurse) -> Iterator[Cell]:
        ward = self.ward
        for (day, code, role), cover in ward.cover.items():
            span = shift_span(ward, day, code)
            held = any(p.role == role and code in p.shifts for p in nurse.positions)
            if cover.target and held and nurse.leave.isdisjoint(span.touches):
                yield Cell(day, role, ward.shift_by_code[code], span, self.model.new_bool_var(""))

    def _history(self, nurse: Nurse) -> Iterator[Cell]:
        for duty in nurse.history:
            shift = self.ward.shift_by_code[duty.shift]
            span = shift_span(self.ward, duty.date, duty.shift)
            yield Cell(duty.date, duty.role, shift, span, self.model.new_constant(1))

    def _add_cover(self) -> None:
        crews = defaultdict(list)
        for cells in self.cells.values():
            for cell in cells:
                crews[cell.date, cell.shift.code, cell.role].append(cell)
        for place, cover in self.ward.cover.items():
            self.model.add(_count(crews[place]) == cover.target)

    def _add_pins_and_days(self, nurse: Nurse, own: list[Cell]) -> None:
        for (day, role), code in nurse.pinned.items():
            pinned = [c for c in own if (c.date, c.role) == (day, role)]
            chosen = [c for c in pinned if code in (None, c.shift.code)]
            self.model.add(_count(chosen) == int(code is not None))
        for _, group in groupby(sorted(own, key=lambda c: c.span.start), lambda c: c.date):
            today = list(group)
            for position in nurse.positions:
                self.model.add_at_most_one(c.worked for c in today if c.role == position.role)
            for first, second in combinations(today, 2):
                end = first.span.end
                if first.role != second.role and end < second.span.start:
                    bridges = [c.worked for c in today if c.span.start <= end < c.span.end]
                    self.model.add_bool_or([~first.worked, ~second.worked, *bridges])

    def _add_rests(self, nurse: Nurse, timeline: list[Cell]) -> None:
        rests = [rule for rule in nurse.rules if isinstance(rule, Rest)]

        def free_from(cell: Cell) -> datetime:
            minutes = (rule.minutes for rule in rests if cell.shift.code in rule.after)
            return cell.span.end + timedelta(minutes=max(minutes, default=0))

        for moment in sorted({cell.span.start for cell in timeline}):
            busy = [cell for cell in timeline if cell.span.start <= moment < free_from(cell)]
            self._limit(busy, [1] * len(busy), 1)

    def _add_count(self, rule: Count, timeline: list[Cell]) -> None:
        counted = [cell for cell in timeline if cell.shift.code in rule.of.codes]
        for first, last in rule.windows:
            cells = [cell for cell in counted if first <= cell.date.toordinal() <= last]
            sizes = [cell.span.paid_minutes if rule.unit == "minutes" else 1 for cell in cells]
            self._limit(cells, sizes, rule.most)

    def _limit(self, cells: list[Cell], sizes: list[int], most: int | None) -> None:
        """History uses up the room, but a breach that lies wholly in it does not count."""
        sized = list(zip(cells, sizes, strict=True))
        used = sum(size for cell, size in sized if cell.date < self.ward.start)
        terms = [size * cell.worked for cell, size in sized if cell.date >= self.ward.start]
        if most is not None and terms:
            self.model.add(sum(terms) <= max(0, most - used))

    def _close_nights(self, timeline: list[Cell]) -> Iterator[IntVar]:
        nights = [cell for cell in timeline if cell.span.night]
        for first, second in combinations(nights, 2):
            if second.date >= self.ward.start and second.date - first.date <= 2 * _DAY:
                both = self.model.new_bool_var("")
                self.model.add_bool_or([~first.worked, ~second.worked, both])
                yield both

    def _workload(self) -> LinearExprT:
        misses = [self._miss(nurse, p) for nurse in self.ward.nurses for p in nurse.positions]
        if self.ward.workload == "total":
            return sum(misses)
        worst = self.model.new_int_var(0, 10**7, "")
        self.model.add_max_equality(worst, misses)
        return worst

    def _miss(self, nurse: Nurse, position: Position) -> IntVar:
        cells = [cell for cell in self.cells[nurse.id] if cell.role == position.role]
        worked = sum(cell.span.paid_minutes * cell.worked for cell in cells)
        self.model.add(worked >= (position.min_minutes or 0))
        if position.max_minutes is not None:
            self.model.add(worked <= position.max_minutes)
        miss = self.model.new_int_var(0, position.required_minutes + 1500 * self.ward.days, "")
        self.model.add(miss >= worked - position.required_minutes)
        self.model.add(miss >= position.required_minutes - worked)
        return miss

    def _spread(self, *, watch: bool) -> LinearExprT:
        ward = self.ward
        nights = {shift.code for shift in ward.shifts if shift.night}
        watches = {shift.code for shift in ward.shifts if shift.watch}
        codes = watches if watch else nights - watches
        least, most = (self.model.new_int_var(-1000, 1000, "") for _ in range(2))
        self.model.add(least <= most)
        for nurse in ward.nurses:
            if nurse.shares_watches if watch else nurse.shares_nights:
                count = _count([c for c in self.cells[nurse.id] if c.shift.code in codes])
                excess = count - (nurse.requested_watches if watch else nurse.requested_nights)
                self.model.add(least <= excess)
                self.model.add(excess <= most)
        return most - least

    def _wishes(self, nurse: Nurse) -> LinearExprT:
        def cost(cell: Cell) -> int:
            code = cell.shift.code
            other = nurse.preferred_shifts.get(cell.date.weekday(), code) != code
            against = (other and self.ward.is_working_day(cell.date)) + (
                code in nurse.unwanted_shifts
            )
            return against + len(nurse.days_off.intersection(cell.span.touches))

        return sum(nurse.wish_weight * cost(cell) * cell.worked for cell in self.cells[nurse.id])


def _count(cells: Sequence[Cell]) -> LinearExprT:
    return LinearExpr.sum([cell.worked for cell in cells])


def _require_paper_rules(ward: Ward) -> None:
    nurses = ward.nurses
    positions = [position for nurse in nurses for position in nurse.positions]
    rules = [rule for nurse in nurses for rule in nurse.rules]
    extras = {
        "workload rms": ward.workload == "rms",
        "flexible cover": "cover" in ward.objectives,
        "shared weekends": "weekend_spread" in ward.objectives,
        "cover or pair rules": ward.team_rules,
        "other duties": any(shift.other_duty for shift in ward.shifts),
        "other_roles": any(position.other_roles for position in positions),
        "following": any(nurse.following for nurse in nurses),
        "shift_wishes": any(nurse.shift_wishes for nurse in nurses),
        "off_contract": any(position.off_contract for position in positions),
        **{rule.name: True for rule in rules if not _is_modelled(ward, rule)},
    }
    if used := [name for name, present in extras.items() if present]:
        raise InputError("ward", f"the CP-SAT model has the paper's rules only, not {used[0]}")


def _is_modelled(ward: Ward, rule: NurseRule) -> bool:
    """Hard upper limits on shifts or minutes, and hard rests before any later shift."""
    if isinstance(rule, Count):
        is_plain = not (rule.least or rule.average or rule.carried) and rule.dates is None
        return rule.hard and is_plain and rule.unit in ("shifts", "minutes")
    if isinstance(rule, Rest):
        return rule.hard and rule.same_date and rule.before == ward.shift_by_code.keys()
    return False
