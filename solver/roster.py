"""A roster, and a roster together with what the search knows of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

Row = tuple[str | None, ...]


@dataclass(frozen=True)
class Roster:
    """For each position, keyed by (nurse id, role), a shift code or None for each date."""

    rows: Mapping[tuple[str, str], Row]

    def with_cell(self, nurse: str, role: str, day: int, shift: str | None) -> "Roster":
        """A copy with one cell changed. `day` counts from 0 at the period's start."""
        row = self.rows[nurse, role]
        return Roster({**self.rows, (nurse, role): (*row[:day], shift, *row[day + 1 :])})

    def to_json(self) -> list[dict[str, Any]]:
        """The `rows` of a front file."""
        return [
            {"nurse": nurse, "role": role, "shifts": list(row)}
            for (nurse, role), row in self.rows.items()
        ]


@dataclass(frozen=True)
class Solution:
    """A roster of a front, with its objectives and the algorithm that found it."""

    roster: Roster
    objectives: Mapping[str, int]
    algorithm: str
