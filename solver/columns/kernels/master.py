"""The linear programme over the rows at hand, by the method of multipliers.

Each nurse in turn moves share between two rows, to the minimum of the augmented Lagrangian.
After each sweep over the nurses, the duals move towards the prices.
"""

from solver.columns.kernels.arrays import OFF, Demand, Ints
from solver.columns.kernels.jit import entry, inline, kernel
from solver.columns.kernels.mix import Mix, Tuning, random_below

# A full step makes the duals swing, since one sweep does not reach the minimum.
_DUAL_STEP = 0.3


@entry
def balance(
    demand: Demand, roles: Ints, mix: Mix, nurses: Ints, tuning: Tuning, sweeps: int
) -> int:
    """Sweep over these nurses. Returns the number of cells that were compared."""
    trades = 0
    for _ in range(sweeps):
        for nurse in nurses:
            size = mix.size[nurse]
            for column in range(1, size):
                other = random_below(mix, size - 1)
                trade(demand, mix, roles[nurse], nurse, column, other + (other >= column), tuning)
            trades += size - 1
        _move_duals(demand, mix, tuning)
    return trades * mix.rows.shape[2] + sweeps * mix.price.size


@kernel
def trade(
    demand: Demand, mix: Mix, role: int, nurse: int, one: int, other: int, tuning: Tuning
) -> None:
    """Move share between two of a nurse's columns, towards the one that is cheaper now."""
    first, second, price = mix.rows[nurse, one], mix.rows[nurse, other], mix.price[role]
    gain = mix.biased_cost[nurse, one] - mix.biased_cost[nurse, other]
    for day in range(len(first)):
        gain += price[day, first[day]] - price[day, second[day]]
    if abs(gain) * 100 < tuning.tolerance or mix.share[nurse, one if gain > 0 else other] == 0:
        return
    places = 0
    for day in range(len(first)):
        places += (first[day] != second[day]) * ((first[day] != OFF) + (second[day] != OFF))
    amount = gain / (tuning.stiffness * max(places, 1))
    amount = min(max(amount, -mix.share[nurse, other]), mix.share[nurse, one])
    mix.share[nurse, one] -= amount
    mix.share[nurse, other] += amount
    for day in range(len(first)):
        if first[day] != second[day]:
            mix.load[role, day, first[day]] -= amount
            mix.load[role, day, second[day]] += amount
            _reprice(demand, mix, role, day, first[day], tuning)
            _reprice(demand, mix, role, day, second[day], tuning)


@kernel
def _move_duals(demand: Demand, mix: Mix, tuning: Tuning) -> None:
    roles, days, choices = mix.price.shape
    for role in range(roles):
        for day in range(days):
            for choice in range(choices):
                place = role, day, choice
                mix.dual[place] += _DUAL_STEP * (mix.price[place] - mix.dual[place])
                _reprice(demand, mix, role, day, choice, tuning)


@inline
def _reprice(demand: Demand, mix: Mix, role: int, day: int, choice: int, tuning: Tuning) -> None:
    """The slope of the cost of cover, with its corners at target, minimum and maximum rounded."""
    place = role, day, choice
    pressure = mix.dual[place] + tuning.stiffness * mix.load[place]
    under, over = demand.under_cost[place], demand.over_cost[place]
    at_target = pressure - tuning.stiffness * demand.target[place]
    at_minimum = pressure - tuning.stiffness * demand.minimum[place] + under
    at_maximum = pressure - tuning.stiffness * demand.maximum[place] - over
    mix.price[place] = (
        min(max(at_target, -under), over)
        + min(max(at_minimum, -tuning.breach), 0.0)
        + min(max(at_maximum, 0.0), 2 * tuning.breach)
    )
