"""Showing in a draft's grid which cells follow a rotation, and which depart from one."""

from django.utils.translation import gettext as _

import solver
from rosterweb.rosters.grid.marks import Mark, Marks
from rosterweb.rotations.cells import cells_in
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period


def mark_rotations(marks: Marks, ward: Ward, period: Period, roster: solver.Roster) -> None:
    nurses = marks.problem.nurse_by_id
    follows, departs = _("From the rotation “%(name)s”"), _("“%(name)s” has %(shift)s here")
    for cell in cells_in(ward, period):
        key, day, code = cell.nurse, cell.day, cell.code
        if (nurse := nurses.get(key)) and day.toordinal() not in nurse.absences:
            worked = {roster.rows[key, role][period.index(day)] for role in nurse.roles}
            shift = marks.problem.shift_by_code.get(code or "")
            words = {"name": cell.rotation.name, "shift": shift.name if shift else _("a day off")}
            if worked - {None} == {code} - {None}:
                marks.add(key, day, Mark("rotated", follows % words))
            else:
                marks.add(key, day, Mark("departed", departs % words))
