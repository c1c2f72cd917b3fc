"""The dives that a worker makes: over the whole ward, or over part of a roster that it has.

Their parameters are drawn at random. No one setting suits every ward, and varied dives end in
varied rosters.
"""

import numpy as np
from numpy.typing import NDArray

from solver.columns.candidate import Candidate, cell_shares
from solver.columns.dive import Dive
from solver.columns.engine import Engine
from solver.columns.kernels.arrays import OFF, Choices, Floats
from solver.columns.kernels.mix import Mix, copy_mix

# By nurse, date and choice.
Cells = NDArray[np.bool_]

_KICK_CHANCE = 0.5


def quick_dive(engine: Engine, relaxed: Mix) -> Dive:
    """For a good roster soon."""
    noise = _noise(engine, 0.1)
    return Dive(copy_mix(relaxed), engine.everyone, noise, 2, first_pull=0.3, growth=1.3)


def whole_dive(engine: Engine, relaxed: Mix, earlier_dives: int) -> Dive:
    """From the optimum of the linear programme. The first dives stay closest to it."""
    return Dive(
        mix=copy_mix(relaxed),
        nurses=engine.everyone,
        noise=_noise(engine, _between(engine, 0.05, min(0.05 * (1 + earlier_dives), 3))),
        stiffness=_between(engine, 0.7, 3),
        first_pull=_between(engine, 0.02, min(0.04 + 0.01 * earlier_dives, 0.2)),
        growth=1 + _between(engine, 0.03, 0.08),
    )


def partial_dive(engine: Engine, relaxed: Mix, roster: Candidate, other: Candidate) -> Dive:
    """From a roster, with only some further cells open. `other` is a second good roster."""
    held = _cells_of(engine, roster.rows)
    opened = _open_cells(engine, relaxed, held, other) & ~held
    noise = _noise(engine, _between(engine, 0.1, 2))
    noise[~(held | opened)] = np.inf
    if opened.any() and engine.random.random() < _KICK_CHANCE:
        _kick(engine, noise, held, opened)
    mix = engine.mix_of(roster)
    mix.dual[:] = mix.price[:] = relaxed.dual
    return Dive(
        mix=mix,
        nurses=engine.everyone[opened.any(axis=(1, 2))],
        noise=noise,
        stiffness=_between(engine, 0.7, 3),
        first_pull=_between(engine, 0.04, 0.2),
        growth=1 + _between(engine, 0.07, 0.2),
    )


def _open_cells(engine: Engine, relaxed: Mix, held: Cells, other: Candidate) -> Cells:
    part = _between(engine, 0.12, 0.6)
    kind = engine.random.choice(("merge", "doubts", "block"), p=(0.4, 0.2, 0.4))
    if kind == "merge":
        # What the other roster has, and what the linear programme has much of.
        return _cells_of(engine, other.rows) | (cell_shares(relaxed) > 0.5 - 0.8 * part)
    if kind == "doubts":
        # The dates on which the linear programme agrees least with the roster.
        support = (cell_shares(relaxed) * held).sum(axis=2, keepdims=True)
        support += 0.3 * engine.random.random(support.shape)
        return support < np.quantile(support, part)
    return _block(engine, part, *held.shape[:2])


def _block(engine: Engine, part: float, nurses: int, days: int) -> Cells:
    """That part of the roster, as anything from all nurses briefly to a few throughout."""
    random = engine.random
    of_days = part ** random.choice((0, 0.5, 1, 1))
    length, count = max(7, round(days * of_days)), max(2, round(nurses * part / of_days))
    first = np.clip(random.integers(-length // 2, days), 0, max(0, days - length))
    block = np.zeros((nurses, days, 1), dtype=np.bool_)
    block[random.permutation(nurses)[:count], first : first + length] = True
    return block


def _kick(engine: Engine, noise: Floats, held: Cells, opened: Cells) -> None:
    """Push a few dates off what they hold, or most dives would find the same roster again."""
    movable = np.argwhere(opened.any(axis=2))
    for nurse, day in engine.random.choice(movable, size=engine.random.integers(1, 5)):
        noise[nurse, day, held[nurse, day]] += _between(engine, 3, 50) * engine.scale.grain


def _cells_of(engine: Engine, rows: Choices) -> Cells:
    return np.arange(engine.model.staff.cell_cost.shape[2]) == rows[:, :, np.newaxis]


def _noise(engine: Engine, grains: float) -> Floats:
    """On each cell by itself, or on working at all."""
    noise = engine.random.random(engine.model.staff.cell_cost.shape) * grains * engine.scale.grain
    if engine.random.random() < 0.5:
        noise[:, :, OFF + 1 :] *= 0.1
    return noise


def _between(engine: Engine, low: float, high: float) -> float:
    """Evenly on a logarithmic scale."""
    return low * (high / low) ** engine.random.random()
