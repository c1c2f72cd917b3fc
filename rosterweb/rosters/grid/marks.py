"""What a grid points out in its cells, each with its reason."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Self

from django.utils.translation import gettext as _

import solver
from rosterweb.rosters.review import Review
from rosterweb.wards.wording import say


@dataclass(frozen=True)
class Mark:
    kind: str
    note: str


class Marks:
    """Starts with who is away, which is all that colleagues may see."""

    def __init__(self, problem: solver.Ward) -> None:
        self._problem = problem
        self._cells: dict[tuple[str, str | None, date], list[Mark]] = defaultdict(list)
        self._cover: dict[tuple[str | None, str | None, date], list[Mark]] = defaultdict(list)
        away, off_contract = Mark("away", _("Away")), Mark("away", _("Not in this post"))
        for nurse in problem.nurses:
            for day in nurse.leave:
                self._cells[nurse.id, None, day].append(away)
            for held in nurse.positions:
                for day in held.off_contract:
                    self._cells[nurse.id, held.role, day].append(off_contract)

    @classmethod
    def of_review(cls, review: Review) -> Self:
        return cls(review.problem).unmet_wishes(review.score).violations(review.violations)

    def at(self, nurse: str, role: str, day: date) -> list[Mark]:
        return self._cells.get((nurse, None, day), []) + self._cells.get((nurse, role, day), [])

    def at_cover(self, shift: str, role: str, day: date) -> list[Mark]:
        return self._cover.get((shift, None, day), []) + self._cover.get((shift, role, day), [])

    def unmet_wishes(self, score: solver.Score) -> Self:
        last_day = self._problem.dates[-1]
        for nurse, share in score.nurses.items():
            for wish in share.unmet:
                day = min(wish.date or last_day, last_day)
                self._cells[nurse, None, day].append(Mark("unmet", say(wish.message)))
        return self

    def violations(self, violations: Iterable[solver.Violation]) -> Self:
        for found in violations:
            mark = Mark("broken", say(found.message))
            for day in found.dates:
                if found.nurse:
                    self._cells[found.nurse, None, day].append(mark)
                else:
                    self._cover[found.shift, found.role, day].append(mark)
        return self

    def pins(self, cells: Iterable[tuple[str, str, int]]) -> Self:
        mark = Mark("pinned", _("Pinned: a new search keeps this"))
        for nurse, role, index in cells:
            self._cells[nurse, role, self._problem.dates[index]].append(mark)
        return self

    def changes(self, roster: solver.Roster, other: solver.Roster, note: str) -> Self:
        """Mark the cells that differ in `other`. `note` takes the other's `%(shift)s`."""
        names = {shift.code: shift.name for shift in self._problem.shifts}
        for (nurse, role), row in roster.rows.items():
            other_row = other.rows.get((nurse, role), (None,) * len(row))
            for day, code, was in zip(self._problem.dates, row, other_row, strict=True):
                if code != was:
                    shift = names.get(was, was) if was else _("off")
                    self._cells[nurse, role, day].append(Mark("changed", note % {"shift": shift}))
        return self
