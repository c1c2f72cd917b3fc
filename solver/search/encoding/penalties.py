"""What a rule's breach costs, as the kernels' record."""

from solver.rules import Rule
from solver.search.kernels.layout import BREACH, HARD, TO_COVER, TO_PATTERNS, TO_WISHES

_ACCOUNTS = {"wishes": TO_WISHES, "patterns": TO_PATTERNS, "cover": TO_COVER}


def penalty_of(rule: Rule, *, in_minutes: bool = False) -> tuple[int, int, bool, bool]:
    if rule.weight is None:
        return BREACH, HARD, False, in_minutes
    return rule.weight, _ACCOUNTS[rule.objective], rule.square, in_minutes
