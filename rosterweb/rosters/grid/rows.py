"""One nurse's line of a grid, whatever positions they hold and roles they fill."""

import json
from dataclasses import dataclass

from django.utils.safestring import SafeString

import solver
from rosterweb.rosters.grid.cells import Cell, cell_html
from rosterweb.rosters.grid.marks import disliked_by
from rosterweb.rosters.legend import Legend
from rosterweb.wards.wording import hours


@dataclass(frozen=True)
class Figures:
    """What only those who make rosters see of a nurse."""

    worked: int
    required: int
    # The hours of each position, if there are several.
    by_position: str
    unmet: int
    disliked: int

    @property
    def balance(self) -> int:
        return self.worked - self.required


@dataclass(frozen=True)
class Row:
    problem: solver.Ward
    nurse: str
    name: str
    role: str
    cells: list[Cell]
    figures: Figures | None

    @property
    def cells_html(self) -> SafeString:
        """Written here because a template loop over a month's cells is too slow for the editor."""
        return SafeString("".join(map(cell_html, self.cells)))

    @property
    def own_roles(self) -> list[str]:
        """The role of each position, the usual one first."""
        positions = self.problem.nurse_by_id[self.nurse].positions
        return sorted((held.role for held in positions), key=lambda role: role != self.role)

    @property
    def positions_json(self) -> str:
        """For the editor, which keeps a position to one shift a date."""
        nurse, start = self.problem.nurse_by_id[self.nurse], self.problem.start
        return json.dumps(
            [
                {
                    "roles": held.roles,
                    "shifts": sorted(held.shifts),
                    "offContract": sorted((day - start).days for day in held.off_contract),
                }
                for held in map(nurse.position, self.own_roles)
                if held
            ]
        )


def add_up(share: solver.NurseScore, legend: Legend) -> Figures:
    worked, required = share.worked_minutes, share.required_minutes
    parts = [
        f"{legend.roles[role]}: {hours(worked[role])} / {hours(required[role])}" for role in worked
    ]
    return Figures(
        sum(worked.values()),
        sum(required.values()),
        "\n".join(parts) if len(parts) > 1 else "",
        len(share.unmet),
        len(disliked_by(share)),
    )
