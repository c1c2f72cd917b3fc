"""A few rosters to look at first, each with what it gains and costs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from django.utils.text import get_text_list
from django.utils.translation import gettext as _

from rosterweb.planning.choosing.objectives import Objective
from rosterweb.planning.models import Candidate

# Without it, one step on a count that barely varies would outweigh everything else.
LEAST_SPREAD = 2


@dataclass(frozen=True)
class Suggestion:
    candidate: Candidate
    title: str
    sentence: str


def suggest(candidates: Sequence[Candidate], objectives: list[Objective]) -> list[Suggestion]:
    """The best balanced roster, then the best for each objective on which it is not the best."""
    if not candidates:
        return []
    distance = distance_from_ideal(candidates, objectives)
    balanced = min(candidates, key=distance)
    best_for: dict[Candidate, list[Objective]] = {balanced: []}
    for objective in objectives:
        least = min(candidate.objectives[objective.key] for candidate in candidates)
        best = min((c for c in candidates if c.objectives[objective.key] == least), key=distance)
        best_for.setdefault(best, []).append(objective)
    sentence = _("The closest to the best on every count at once.")
    if strengths := best_for.pop(balanced):
        sentence += " " + _("None does better on %(counts)s.") % {"counts": _names(strengths)}
    return [Suggestion(balanced, _("Best balanced"), sentence)] + [
        Suggestion(
            candidate,
            _("Best on %(counts)s") % {"counts": _names(strengths)},
            _compare(candidate, balanced, objectives),
        )
        for candidate, strengths in best_for.items()
    ]


def distance_from_ideal(
    candidates: Sequence[Candidate], objectives: list[Objective]
) -> Callable[[Candidate], float]:
    """Each objective is scaled by the front's own spread, so no unit outweighs another."""
    scales = {}
    for objective in objectives:
        values = sorted(candidate.objectives[objective.key] for candidate in candidates)
        # The upper quartile, not the worst: one extreme roster should not flatten an objective.
        spread = values[len(values) * 3 // 4] - values[0] + LEAST_SPREAD
        scales[objective.key] = (values[0], min(spread, objective.large_step))
    return lambda candidate: sum(
        ((candidate.objectives[key] - best) / spread) ** 2 for key, (best, spread) in scales.items()
    )


def _names(objectives: list[Objective]) -> str:
    return get_text_list([objective.label.lower() for objective in objectives], _("and"))


def _compare(candidate: Candidate, balanced: Candidate, objectives: list[Objective]) -> str:
    gains: list[str] = []
    costs: list[str] = []
    for objective in objectives:
        change = candidate.objectives[objective.key] - balanced.objectives[objective.key]
        if change:
            phrase = f"{objective.label.lower()} {objective.show_change(change)}"
            (gains if change < 0 else costs).append(phrase)
    words = {"gains": ", ".join(gains), "costs": ", ".join(costs)}
    if costs:
        return _("Gains: %(gains)s. Costs: %(costs)s.") % words
    return _("Gains: %(gains)s.") % words
