"""Two rosters of a front against each other: in all, nurse by nurse and cell by cell."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

import solver
from rosterweb.planning.choosing.objectives import Figure, Objective, describe_objectives
from rosterweb.planning.models import Candidate
from rosterweb.rosters.grid import Grid, Row, build_grid
from rosterweb.rosters.grid.marks import Marks


@dataclass(frozen=True)
class Contrast:
    first: Figure
    second: Figure


@dataclass(frozen=True)
class Outcome:
    """How one nurse fares in the second roster against the first."""

    name: str
    gains: list[str]
    losses: list[str]


@dataclass(frozen=True)
class Comparison:
    contrasts: list[Contrast]
    outcomes: list[Outcome]
    grid: Grid
    row_pairs: list[tuple[Row, Row]]
    differing_cells: int

    @property
    def winners(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if not outcome.losses]

    @property
    def losers(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if not outcome.gains]

    @property
    def mixed(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if outcome.gains and outcome.losses]


def compare(first: Candidate, second: Candidate) -> Comparison:
    ward, problem = first.front.ward, first.front.problem
    rosters = [solver.parse_roster(problem, candidate.rows) for candidate in (first, second)]
    scores = [solver.score(problem, roster) for roster in rosters]
    grids = [
        build_grid(
            ward,
            problem,
            roster,
            Marks(problem).unmet_wishes(score).changes(roster, other, _("In the other: %(shift)s")),
            score,
        )
        for roster, other, score in zip(rosters, reversed(rosters), scores, strict=True)
    ]
    rows = [[row for team in grid.teams for row in team.rows] for grid in grids]
    row_pairs = list(zip(*rows, strict=True))
    objectives = describe_objectives(problem)
    outcomes = [
        _outcome(nurse.name, scores[0].nurses[nurse.id], scores[1].nurses[nurse.id], objectives)
        for nurse in problem.nurses
    ]
    return Comparison(
        contrasts=[
            Contrast(*(Figure(objective, score.objectives[objective.key]) for score in scores))
            for objective in objectives
        ],
        outcomes=[outcome for outcome in outcomes if outcome.gains or outcome.losses],
        grid=grids[0],
        row_pairs=row_pairs,
        differing_cells=sum(
            one.code != other.code
            for upper, lower in row_pairs
            for one, other in zip(upper.cells, lower.cells, strict=True)
        ),
    )


def _outcome(
    name: str, before: solver.NurseScore, after: solver.NurseScore, objectives: list[Objective]
) -> Outcome:
    burdens = [
        *(found for found in objectives if found.key in ("workload", "close_nights", "wishes")),
        Objective("nights", _("Nights off request"), ""),
        Objective("watches", _("Watches off request"), ""),
    ]
    old, new = _burden(before), _burden(after)
    changes = [(burden, new[burden.key] - old[burden.key]) for burden in burdens]
    return Outcome(
        name,
        gains=[burden.phrase(change) for burden, change in changes if change < 0],
        losses=[burden.phrase(change) for burden, change in changes if change > 0],
    )


def _burden(share: solver.NurseScore) -> dict[str, int]:
    return {
        "workload": sum(
            abs(worked - share.required_minutes[role])
            for role, worked in share.worked_minutes.items()
        ),
        "close_nights": share.close_nights,
        "wishes": share.wishes,
        "nights": abs(share.night_excess or 0),
        "watches": abs(share.watch_excess or 0),
    }
