"""A ward counts whoever is in charge among their role. A ward file gives them a role apart."""

from collections.abc import Iterator
from typing import Any

from rosterweb.wards.models import Substitution, Ward

# From the codes of a shift and a role, to the code of the role that is in charge.
Charges = dict[tuple[str, str], str]


def charges_today(ward: Ward) -> Charges:
    arranged = Substitution.objects.filter(role__ward=ward, fills__in_charge=True)
    return {
        (shift.code, charge.role.code): charge.fills.code
        for charge in arranged.select_related("role", "fills")
        for shift in ward.shifts.exclude(substitution=charge)
    }


def charges_as_published(ward: Ward, published: dict[str, Any]) -> Charges:
    part_of = dict(ward.roles.exclude(part_of=None).values_list("code", "part_of__code"))
    return {
        (entry["shift"], part_of[entry["role"]]): entry["role"]
        for entry in published["cover"]
        if entry["role"] in part_of
    }


def set_charge_apart(cover: list[dict[str, Any]], charges: Charges) -> list[dict[str, Any]]:
    return [
        part
        for entry in cover
        for part in _split(entry, charges.get((entry["shift"], entry["role"])))
    ]


def _split(entry: dict[str, Any], charge: str | None) -> Iterator[dict[str, Any]]:
    """The parts add up to the entry. Where nobody is wanted, nobody is in charge."""
    if charge is None:
        yield entry
        return
    places = min(1, entry["count"])
    limits = (key for key in ("count", "min", "max") if entry.get(key) is not None)
    yield entry | {key: max(0, entry[key] - places) for key in limits}
    scope = {key: entry[key] for key in ("shift", "weekdays", "date") if key in entry}
    # A shift that may be left empty still has whoever does work it take charge.
    optional = {"min": 0, "under_weight": entry.get("under_weight", 1) + 1}
    yield scope | {"role": charge, "count": places} | (optional if entry.get("min") == 0 else {})
