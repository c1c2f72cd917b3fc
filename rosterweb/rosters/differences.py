"""What differs between two rosters of one month, person by person."""

from dataclasses import dataclass
from datetime import date
from itertools import zip_longest

from django.utils.translation import gettext as _

import solver
from rosterweb.rosters.legend import Legend, ShiftLook, make_legend
from rosterweb.rosters.models import Version
from rosterweb.rosters.review import Review
from rosterweb.wards.models import Ward
from rosterweb.wards.wording import short_date


@dataclass(frozen=True)
class Change:
    nurse: str
    name: str
    date: date
    role: str
    before: ShiftLook | None
    after: ShiftLook | None

    @property
    def in_words(self) -> str:
        before, after = (str(shift) if shift else _("off") for shift in (self.before, self.after))
        values = {"date": short_date(self.date), "before": before, "after": after}
        return _("%(date)s: now %(after)s, was %(before)s") % values


def list_changes(ward: Ward, before: Version, after: Version | Review) -> list[Change]:
    """Changed cells by name and date. A shift whose hours were changed counts as changed."""
    old, new = make_legend(ward, before.problem), make_legend(ward, after.problem)
    names, roles = old.names | new.names, old.roles | new.roles
    changes = [
        Change(nurse, names[nurse], day, roles[role], was, now)
        for nurse, role in before.roster.rows.keys() | after.roster.rows.keys()
        for day, was, now in zip_longest(
            after.problem.dates,
            _looks(before.roster, old, nurse, role),
            _looks(after.roster, new, nurse, role),
        )
        if _hours(was) != _hours(now)
    ]
    return sorted(changes, key=lambda change: (change.name, change.nurse, change.date, change.role))


def _looks(roster: solver.Roster, legend: Legend, nurse: str, role: str) -> list[ShiftLook | None]:
    return [legend.shifts[code] if code else None for code in roster.rows.get((nurse, role), ())]


def _hours(shift: ShiftLook | None) -> tuple[object, ...] | None:
    return (shift.code, shift.start, shift.end) if shift else None
