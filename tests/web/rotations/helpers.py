from datetime import date

from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.rotations.ward_file import add_rotations
from rosterweb.rotations.wording import say_gave_way
from tests.web.factories import MARCH


def make_rotation(ward, cycle, offsets, first_day=MARCH.first_day, **fields):
    """`offsets` are by nurse."""
    fields = {"name": "Teams", "first_day": first_day, "cycle": " ".join(cycle)} | fields
    rotation = ward.rotations.create(**fields)
    for nurse, offset in offsets.items():
        rotation.followers.create(nurse=nurse, offset=offset)
    return rotation


def pinned_row(ward_file, nurse, role="general"):
    """Written as a cycle is: a code, `-` for off and `?` for open."""
    entry = next(entry for entry in ward_file["nurses"] if entry["id"] == nurse.key)
    row, start = ["?"] * ward_file["days"], date.fromisoformat(ward_file["start"])
    for pin in (pin for pin in entry.get("pinned", ()) if pin["role"] == role):
        row[(date.fromisoformat(pin["date"]) - start).days] = pin["shift"] or "-"
    return "".join(row)


def rolled(ward, period=MARCH):
    """The ward file, and what the planning page says gave way."""
    ward_file, gave_way = add_rotations(build_ward_file(ward, period), ward, period)
    return ward_file, say_gave_way(ward, gave_way)
