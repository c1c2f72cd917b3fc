"""Giving a new ward the shifts and rules of one of the solver's presets."""

from copy import deepcopy
from datetime import time

from django.db import transaction
from django.utils.translation import gettext

import solver
from rosterweb.wards.models import Colour, Shift, Ward

NOON = time(12)


@transaction.atomic
def apply_preset(ward: Ward, key: str) -> None:
    """Create the preset's shifts on a ward that has none, and set the ward's rules."""
    preset = solver.PRESETS[key]
    taken: list[Colour] = []
    for entry in preset.shifts:
        shift = Shift(
            ward=ward,
            code=entry["code"],
            name=gettext(entry["name"]),
            start=time.fromisoformat(entry["start"]),
            end=time.fromisoformat(entry["end"]),
            runs_on=entry.get("on", Shift.RunsOn.ALL),
            watch=entry.get("watch", False),
            break_minutes=entry.get("break_minutes", 0),
        )
        taken.append(next(c for c in (*_fitting_colours(shift), *Colour) if c not in taken))
        shift.colour = taken[-1]
        shift.save()
    ward.rules = deepcopy(dict(preset.rules))
    ward.save(update_fields=["rules"])


def _fitting_colours(shift: Shift) -> tuple[Colour, ...]:
    """Light colours by day and dark ones by night, so that a roster reads at a glance."""
    if shift.watch:
        return Colour.PLUM, Colour.TEAL
    if shift.start == time(0) or time(0) < shift.end <= shift.start:
        return Colour.INDIGO, Colour.TEAL
    if shift.start < NOON:
        return Colour.AMBER, Colour.GREEN, Colour.SKY
    return Colour.SKY, Colour.ROSE
