"""A front as the explorer's script receives it."""

from collections import Counter
from typing import Any

from django.utils.translation import gettext as _

from rosterweb.planning.choosing.axes import axis_end
from rosterweb.planning.choosing.objectives import Objective, describe_objectives
from rosterweb.planning.choosing.suggestions import best_balanced, suggest
from rosterweb.planning.models import Candidate, Front


def describe_front(front: Front, what_if: Front | None = None) -> dict[str, Any]:
    objectives = describe_objectives(front.problem)
    candidates = front.legal_candidates()
    refinements = set(front.runs.filter(near_rows__isnull=False).values_list("pk", flat=True))
    finders = Counter(candidate.algorithm for candidate in candidates)
    suggestions = suggest(candidates, objectives, len(front.problem.nurses))
    supposed = what_if.legal_candidates() if what_if else []
    balanced = best_balanced(supposed, objectives)
    in_view = [found.candidate for found in suggestions] + ([balanced] if balanced else [])
    names = {
        "columns": _("Whole schedules (column generation)"),
        "anneal": _("Tuned annealing"),
        "smosa": _("Annealing (SMOSA)"),
        "ssa": _("Shift sequences (SSA)"),
        "sssa": _("Sequences with local search (SSSA)"),
    }
    return {
        "objectives": [
            {
                "key": found.key,
                "label": found.label,
                "inMinutes": found.in_minutes,
                "inPoints": found.in_points,
                "axisEnd": _axis_end(found, [candidates, supposed], in_view),
            }
            for found in objectives
        ],
        "axes": _usual_axes(front.problem.objectives),
        "rosters": [
            {
                "id": candidate.pk,
                "name": str(candidate),
                "number": candidate.number,
                "values": candidate.objectives,
                "shortlisted": candidate.shortlisted,
                "recommended": candidate.recommended_at is not None,
                "added": candidate.run_id in refinements,
            }
            for candidate in candidates
        ],
        "suggestions": [
            {"id": found.candidate.pk, "title": found.title, "sentence": found.sentence}
            for found in suggestions
        ],
        "whatIf": [
            {
                "name": _("What if: best balanced") if found == balanced else _("What if"),
                "values": found.objectives,
                "balanced": found == balanced,
            }
            for found in supposed
        ],
        "finders": [
            {"name": names.get(algorithm, algorithm), "count": finders[algorithm]}
            for algorithm in names | dict(finders)
        ],
        "draft": _describe_draft(front),
    }


def _axis_end(objective: Objective, fronts: list[list[Candidate]], in_view: list[Candidate]) -> int:
    ends = (
        axis_end([one.objectives[objective.key] for one in front], objective) for front in fronts
    )
    return max(*ends, *(one.objectives[objective.key] for one in in_view))


def _usual_axes(objectives: tuple[str, ...]) -> dict[str, str]:
    """Hours, against what nurses feel most."""
    if "patterns" in objectives:
        return {"x": "workload", "y": "patterns", "colour": "wishes"}
    return {"x": "workload", "y": "wishes", "colour": "night_spread"}


def _describe_draft(front: Front) -> dict[str, Any] | None:
    draft = front.ward.drafts.filter(period=front.period).first()
    if draft is None:
        return None
    score = front.review(draft.rows).score
    # A front's pins are the draft's own as they once stood, so straying from them is no fault.
    legal = all(violation.rule == "pin" for violation in score.violations)
    return {
        "name": _("The draft") if legal else _("The draft (breaks rules)"),
        "values": score.objectives,
        "url": draft.get_absolute_url(),
    }
