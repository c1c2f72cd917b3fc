"""What a grid points out in its cells, each with its reason."""

from collections import defaultdict
from collections.abc import Container, Iterable
from dataclasses import dataclass
from datetime import date
from typing import Self
from zoneinfo import ZoneInfo

from django.utils.text import capfirst
from django.utils.translation import gettext as _

import solver
from rosterweb.rosters.flags import Flag
from rosterweb.rosters.grid.worked import say_not_worked
from rosterweb.rosters.legend import make_legend, name_work
from rosterweb.rosters.models import Version
from rosterweb.rosters.review import Review
from rosterweb.wards.models import Ward
from rosterweb.wards.wording import say


@dataclass(frozen=True)
class Mark:
    kind: str
    note: str


def away_mark() -> Mark:
    return Mark("away", _("Away"))


def disliked_by(share: solver.NurseScore) -> list[solver.UnmetWish]:
    """A shift in another role has a cost too, but it is no pattern, and its cell shows it."""
    return [one for one in share.disliked if (one.kind, one.objective) != ("other_role", "cover")]


class Marks:
    """Starts with who is away, which is all that colleagues may see."""

    def __init__(self, ward: Ward, problem: solver.Ward, today: solver.Ward | None = None) -> None:
        """`today` is the period as it now stands, if its absences are to be shown instead."""
        self.problem, self.legend = problem, make_legend(ward, problem)
        self._ward = ward
        self._cells: dict[tuple[str, date], list[Mark]] = defaultdict(list)
        self._cover: dict[tuple[str | None, str | None, date], list[Mark]] = defaultdict(list)
        self._team: dict[date, list[Mark]] = defaultdict(list)
        marks = {"leave": away_mark(), "no_contract": Mark("away", _("Not in this post"))}
        for nurse in (today or problem).nurses:
            for day, reason in nurse.absences.items():
                self._cells[nurse.id, date.fromordinal(day)].append(marks[reason])

    @classmethod
    def of_review(cls, ward: Ward, review: Review) -> Self:
        return cls(ward, review.problem).unmet(review.score).violations(review).commitments()

    def add(self, nurse: str, day: date, mark: Mark) -> None:
        self._cells[nurse, day].append(mark)

    def at(self, nurse: str, day: date) -> list[Mark]:
        return self._cells.get((nurse, day), [])

    def at_cover(self, shift: str, role: str, day: date) -> list[Mark]:
        keys = ((shift, None, day), (shift, role, day))
        return [mark for key in keys for mark in self._cover.get(key, ())]

    def at_team(self, day: date) -> list[Mark]:
        return self._team.get(day, [])

    def unmet(self, score: solver.Score) -> Self:
        """Unmet wishes, and disliked patterns."""
        last_day = self.problem.dates[-1]
        for nurse, share in score.nurses.items():
            for kind, cases in (("unmet", share.unmet), ("disliked", disliked_by(share))):
                for found in cases:
                    mark = Mark(kind, say(found.message, self.legend.roles))
                    self._cells[nurse, min(found.date, last_day)].append(mark)
        for found in score.unmet:
            self._team[found.date].append(Mark("disliked", say(found.message, self.legend.roles)))
        return self

    def violations(self, review: Review) -> Self:
        for found in review.violations:
            mark = Mark("broken", say(found.message, review.roles))
            for day in found.dates:
                if found.nurse:
                    self._cells[found.nurse, day].append(mark)
                elif found.shift:
                    self._cover[found.shift, found.role, day].append(mark)
                else:
                    self._team[day].append(mark)
        return self

    def flags(self, flags: Iterable[Flag]) -> Self:
        for flag in flags:
            for day in flag.dates:
                self._cells[flag.nurse, day].append(Mark("broken", flag.message))
        return self

    def commitments(self, today: solver.Ward | None = None, shown: Container[str] = ()) -> Self:
        """Work that the roster does not decide, apart from that whose name is `shown` already."""
        zone, shifts = ZoneInfo(self._ward.timezone), (today or self.problem).shift_by_code
        for nurse in (today or self.problem).nurses:
            for one in nurse.commitments:
                name = shifts[one.instead_of].name if one.instead_of else one.name
                if name in shown:
                    continue
                note = say_not_worked(name)
                if one.times:
                    start, end = (moment.astimezone(zone) for moment in one.times)
                    note = f"{capfirst(name)} {start:%H:%M}–{end:%H:%M}"
                kind = "differs" if one.instead_of else "committed"
                self._cells[nurse.id, one.date].append(Mark(kind, note))
        return self

    def without_leave(self) -> Self:
        away = away_mark()
        for marks in self._cells.values():
            marks[:] = (mark for mark in marks if mark != away)
        return self

    def pins(self, cells: Iterable[tuple[str, str, int]]) -> Self:
        mark = Mark("pinned", _("Pinned: a new search keeps this"))
        for nurse, _role, index in cells:
            self._cells[nurse, self.problem.dates[index]].append(mark)
        return self

    def changes(self, roster: solver.Roster, other: Review | Version, note: str) -> Self:
        """Mark the cells that differ in `other`. `note` takes the other's `%(shift)s`."""
        dates = self.problem.dates
        here = self.legend.work(roster, dates)
        there = make_legend(self._ward, other.problem).work(other.roster, dates)
        for cell in here.keys() | there.keys():
            now, was = here.get(cell, ()), there.get(cell, ())
            if {one.codes for one in now} != {one.codes for one in was}:
                self._cells[cell].append(Mark("changed", note % {"shift": name_work(was)}))
        return self
