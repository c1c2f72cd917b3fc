"""Where the search has proven that nothing better exists, in plain words."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

import solver
from rosterweb.planning.choosing.objectives import Objective, describe_objectives, has_rules_for
from rosterweb.planning.choosing.suggestions import distance_from_ideal
from rosterweb.planning.models import Candidate, Front
from rosterweb.planning.outdated import is_outdated


@dataclass(frozen=True)
class Bound:
    objective: Objective
    least: int
    sentence: str
    # Of the rosters that are best on the objective, the best balanced.
    best: Candidate

    @property
    def is_reached(self) -> bool:
        return bool(self.best.objectives[self.objective.key] == self.least)

    @property
    def best_figure(self) -> str:
        return self.objective.show(self.best.objectives[self.objective.key])


@dataclass(frozen=True)
class Proof:
    bounds: list[Bound]
    # What a roster must also do for the bounds to hold for it.
    conditions: list[str]


def describe_proof(front: Front) -> Proof | None:
    run = front.runs.exclude(bounds={}).first()
    candidates = front.legal_candidates() if run else []
    if not run or not candidates:
        return None
    objectives = describe_objectives(front.problem)
    distance, bounds = distance_from_ideal(candidates, objectives), []
    for objective in objectives:
        least, key = run.bounds.get(objective.key, 0), objective.key
        best = min(candidates, key=lambda one: (one.objectives[key], distance(one)))
        # One far below the best would only raise false hopes. A later run can get under it, if
        # next period has changed and other shifts are reserved.
        if 0 < least <= best.objectives[key] <= 2 * least:
            bounds.append(Bound(objective, least, _say(objective, least, front.problem), best))
    if not bounds or is_outdated(front):
        return None
    conditions = []
    if any(nurse.pinned for nurse in front.problem.nurses):
        conditions.append(_("This holds for rosters that keep the cells pinned for this search."))
    if run.reserved:
        conditions.append(
            _(
                "This holds for rosters that keep the same nurses free for the long shifts that "
                "open the next period."
            )
        )
    return Proof(bounds, conditions)


def unbeatable_on(candidate: Candidate) -> list[str]:
    """The sentences that say on what a roster is the best possible, if it is on anything."""
    proof = describe_proof(candidate.front) if candidate.legal else None
    reached = [
        _("This roster is the best possible on %(count)s.") % {"count": one.objective.label.lower()}
        for one in (proof.bounds if proof else ())
        if candidate.objectives[one.objective.key] == one.least
    ]
    return [*reached, *proof.conditions] if proof and reached else []


def _say(objective: Objective, least: int, problem: solver.Ward) -> str:
    if objective.key == "wishes" and _counts_wishes(problem):
        return ngettext(
            "Every legal roster refuses at least %(least)d wish.",
            "No legal roster refuses fewer than %(least)d wishes.",
            least,
        ) % {"least": least}
    if objective.key == "wishes":
        return ngettext(
            "No legal roster has less than %(least)d point of unmet wishes, counted by weight.",
            "No legal roster has less than %(least)d points of unmet wishes, counted by weight.",
            least,
        ) % {"least": least}
    amount = _exact_time(least) if objective.in_minutes else objective.show(least)
    words = {"count": objective.label.lower(), "amount": amount}
    return _("No legal roster gets %(count)s below %(amount)s.") % words


def _counts_wishes(problem: solver.Ward) -> bool:
    """Whether each point of the objective is one unmet wish."""
    return not has_rules_for(problem, "wishes") and all(
        nurse.wish_weight == 1 and all(wish.weight == 1 for wish in nurse.shift_wishes)
        for nurse in problem.nurses
    )


def _exact_time(minutes: int) -> str:
    """Rounding to a tenth of an hour could claim more than is proven."""
    parts = dict(zip(("hours", "minutes"), divmod(minutes, 60), strict=True))
    if not parts["hours"]:
        return _("%(minutes)d min") % parts
    return (_("%(hours)s h %(minutes)d min") if parts["minutes"] else _("%(hours)s h")) % parts
