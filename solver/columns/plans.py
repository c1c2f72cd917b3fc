"""The dives that a worker makes: over the whole ward, or over part of a roster that it has."""

import numpy as np
from numpy.typing import NDArray

from solver.columns.candidate import Candidate
from solver.columns.dive import Dive
from solver.columns.engine import Engine
from solver.columns.kernels.arrays import Floats
from solver.columns.kernels.mix import Mix, copy_mix


def whole_dive(engine: Engine, relaxed: Mix) -> Dive:
    """From the optimum of the linear programme."""
    return Dive(
        mix=copy_mix(relaxed),
        nurses=engine.everyone,
        noise=_noise(engine, _between(engine, 0.02, 0.6)),
        stiffness=_between(engine, 1, 3),
        first_pull=_between(engine, 0.02, 0.06),
        growth=1 + _between(engine, 0.03, 0.06),
        fading=0.97,
    )


def partial_dive(engine: Engine, relaxed: Mix, roster: Candidate) -> Dive:
    """From a roster, of which only some nurses on some dates may change."""
    free = _free_cells(engine, *roster.rows.shape)
    noise = _noise(engine, _between(engine, 0.1, 1))
    held = np.arange(noise.shape[2]) == roster.rows[:, :, np.newaxis]
    noise[~(held | free[:, :, np.newaxis])] = np.inf
    mix = engine.mix_of(roster)
    mix.dual[:] = mix.price[:] = relaxed.dual
    return Dive(
        mix=mix,
        nurses=engine.everyone[free.any(axis=1)],
        noise=noise,
        stiffness=_between(engine, 1, 3),
        first_pull=_between(engine, 0.02, 0.1),
        growth=1 + _between(engine, 0.05, 0.12),
        fading=0.95,
    )


def _free_cells(engine: Engine, nurses: int, days: int) -> NDArray[np.bool_]:
    """A part of the roster that is anything from all nurses briefly to a few throughout."""
    random = engine.random
    part = _between(engine, 0.15, 0.6)
    of_days = part ** random.choice((0, 0.5, 1))
    length, count = max(7, round(days * of_days)), max(2, round(nurses * part / of_days))
    first = np.clip(random.integers(-length // 2, days), 0, max(0, days - length))
    free = np.zeros((nurses, days), dtype=np.bool_)
    free[random.permutation(nurses)[:count], first : first + length] = True
    return free


def _noise(engine: Engine, grains: float) -> Floats:
    return engine.random.random(engine.model.staff.cell_cost.shape) * grains * engine.scale.grain


def _between(engine: Engine, low: float, high: float) -> float:
    """Log-uniform: no one setting suits every ward, and varied dives end in varied rosters."""
    return low * (high / low) ** engine.random.random()
