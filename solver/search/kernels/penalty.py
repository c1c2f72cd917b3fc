"""From how far a rule is broken to what that costs."""

from solver.search.kernels.compiled import inlined
from solver.search.kernels.layout import BREACH, HARD, Record


@inlined
def minutes_breach(excess: int) -> int:
    """Even one minute too many costs half a breach, or the search would hardly notice it."""
    return BREACH // 2 + excess if excess > 0 else 0


@inlined
def cost_of(penalty: Record, amount: int) -> int:
    if amount <= 0:
        return 0
    if penalty.in_minutes:
        if penalty.account == HARD:
            return minutes_breach(amount)
        amount = (amount + 59) // 60
    return penalty.weight * amount * (amount if penalty.square else 1)


@inlined
def outside(inside: int, least: int, most: int) -> int:
    """How far a count is from its limits. An excess needs the period to have a part in it."""
    return max(inside - most if inside else 0, least - inside)
