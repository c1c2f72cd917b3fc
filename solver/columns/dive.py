"""From a mix of rows to a roster, by a growing pull towards the cells that already hold share.

Nothing is fixed on the way down, so the prices can still undo a choice that turns out badly.
"""

from dataclasses import dataclass

from solver.columns.candidate import Candidate, appraise
from solver.columns.engine import Engine, Steps
from solver.columns.kernels.arrays import Floats, Ints
from solver.columns.kernels.mix import Mix, heaviest_rows

# Rounds without an undecided date that end a dive.
_CALM_ROUNDS = 3
# In multiples of the steepest cost. What is undecided by then is rounded.
_STRONGEST_PULL = 10


@dataclass(frozen=True)
class Dive:
    mix: Mix
    nurses: Ints
    # By nurse, date and choice. Infinity rules a cell out.
    noise: Floats
    # Multiples of the ward's stiffness and of its grain.
    stiffness: float
    first_pull: float
    # The factor on the pull for each round. The noise fades as fast.
    growth: float


def descend(engine: Engine, dive: Dive) -> Steps[Candidate]:
    """Changes the dive's mix."""
    tuning = engine.tuning(dive.stiffness)._replace(pull=dive.first_pull * engine.scale.grain)
    calm = 0
    while calm < _CALM_ROUNDS and tuning.pull < _STRONGEST_PULL * engine.scale.steepest:
        undecided = yield from engine.play_round(dive.mix, dive.nurses, dive.noise, tuning)
        calm = 0 if undecided else calm + 1
        tuning = tuning._replace(pull=tuning.pull * dive.growth, noise=tuning.noise / dive.growth)
    return appraise(engine.model, *heaviest_rows(dive.mix))
