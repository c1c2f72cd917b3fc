"""What a roster asks of its nurses: wishes refused, and patterns that the ward would avoid."""

from collections import defaultdict
from dataclasses import dataclass

import solver
from rosterweb.rosters.grid.marks import disliked_by
from rosterweb.rosters.legend import Legend
from rosterweb.wards.wording import say


@dataclass(frozen=True)
class Refusals:
    total: int
    # The objective, in which a wish counts by its weight.
    weighted: int
    nurses: int
    # The most that one nurse is refused, and who is.
    most: int
    worst_off: list[str]


@dataclass(frozen=True)
class Dislike:
    rule: str
    cases: list[str]


def count_refusals(score: solver.Score, legend: Legend) -> Refusals:
    counts = {nurse: len(share.unmet) for nurse, share in score.nurses.items() if share.unmet}
    most = max(counts.values(), default=0)
    worst_off = [legend.names[nurse] for nurse, count in counts.items() if count == most]
    weighted = score.objectives.get("wishes", 0)
    return Refusals(sum(counts.values()), weighted, len(counts), most, worst_off)


def list_dislikes(problem: solver.Ward, score: solver.Score, legend: Legend) -> list[Dislike]:
    """By rule, the most often broken first. The rules that the ward has not named come as one."""
    rules = (*problem.team_rules, *(rule for nurse in problem.nurses for rule in nurse.rules))
    named = {rule.name for rule in rules if rule.is_named}
    cases: dict[str, list[str]] = defaultdict(list)
    own = (found for share in score.nurses.values() for found in disliked_by(share))
    for found in (*own, *score.unmet):
        cases[found.kind if found.kind in named else ""].append(say(found.message, legend.roles))
    dislikes = (Dislike(rule, messages) for rule, messages in cases.items())
    return sorted(dislikes, key=lambda dislike: -len(dislike.cases))
