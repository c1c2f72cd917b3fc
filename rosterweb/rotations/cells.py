"""Rotations rolled out over dates."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from rosterweb.rotations.models import OFF, OPEN, Follower, Rotation
from rosterweb.wards.models import Nurse, Ward
from rosterweb.wards.periods import Period


@dataclass(frozen=True)
class Cell:
    """What a rotation gives a nurse, known by their key, on a date. No `code` is a day off."""

    nurse: str
    day: date
    code: str | None
    rotation: Rotation = field(compare=False)


class GaveWay(NamedTuple):
    """`kind` is the same for reasons that differ only in their dates and numbers."""

    cell: Cell
    kind: str
    reason: str


def followers_in(ward: Ward, period: Period) -> list[Follower]:
    running = ward.rotations.touching(period.first_day, period.last_day)
    return list(Follower.objects.filter(rotation__in=running).select_related("rotation", "nurse"))


def has_fixed_rotation(ward: Ward, period: Period) -> bool:
    return any(one.rotation.is_fixed for one in followers_in(ward, period))


def roll(followers: Iterable[Follower], dates: Sequence[date]) -> list[Cell]:
    return [
        Cell(Nurse.key_of(one.nurse_id), day, None if code == OFF else code, one.rotation)
        for one in followers
        for day in dates
        if (code := one.rotation.on(day, one.offset)) != OPEN
    ]


def cells_in(ward: Ward, period: Period) -> list[Cell]:
    return roll(followers_in(ward, period), period.dates)
