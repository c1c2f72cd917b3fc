"""The sizes of things in a ward, from which prices and temperatures are derived."""

from dataclasses import dataclass

import numpy as np

from solver.search.encoding.model import Model
from solver.search.kernels.layout import BARRED, FIRST_DATE, Array


@dataclass(frozen=True)
class Scales:
    shift_minutes: float
    wish: float
    cover: float
    free_cells: int  # those with a choice

    @classmethod
    def of(cls, model: Model) -> "Scales":
        allowed = model.wish_costs < BARRED
        paid = model.timetable.paid[FIRST_DATE : model.timetable.end_date, 1:]
        wanted = model.slots["target"].sum(axis=0)
        in_use = model.slots[model.slots["maximum"] > model.slots["minimum"]]
        return cls(
            shift_minutes=max(float((paid * wanted).sum() / max(wanted.sum(), 1)), 60.0),
            wish=_typical(np.abs(model.wish_costs[allowed])),
            cover=_typical(np.maximum(in_use["under_weight"], in_use["over_weight"])),
            free_cells=int((allowed.sum(axis=2) > 1).sum()),
        )


def _typical(costs: Array) -> float:
    return float(np.median(costs[costs > 0])) if costs.any() else 1.0
