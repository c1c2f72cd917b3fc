"""The sizes of things in a ward, from which prices and temperatures are derived."""

from dataclasses import dataclass

import numpy as np

from solver.search.encoding.model import Model
from solver.search.kernels.layout import BARRED, FIRST_DATE, PLAIN_NIGHT, WATCH, Array

# The worst miss tends to be about twice the root of the mean square.
_WORST_PER_RMS = 2


@dataclass(frozen=True)
class Scales:
    shift_minutes: float
    steps: Array  # for each objective, how far moving one shift typically changes it
    in_use: Array  # for each objective, whether this ward can change it
    free_cells: int  # those with a choice
    # For nights and for watches: the mean of what the eligible nurses get beyond their requests.
    fair_excess: tuple[float, float]
    # For nights and for watches: whether anyone carries some over from earlier periods.
    carried: tuple[bool, bool]

    @classmethod
    def of(cls, model: Model) -> "Scales":
        allowed = model.wish_costs < BARRED
        paid = model.timetable.paid[FIRST_DATE : model.timetable.end_date, 1:]
        wanted = model.slots["target"].sum(axis=0)
        shift = max(float((paid * wanted).sum() / max(wanted.sum(), 1)), 60.0)
        share = {"total": len(model.posts), "rms": 1, "worst": _WORST_PER_RMS}[model.ward.workload]
        flexible = model.slots[model.slots["maximum"] > model.slots["minimum"]]
        cover = _typical(np.maximum(flexible["under_weight"], flexible["over_weight"]))
        wish = _typical(np.abs(model.wish_costs[allowed]))
        shared = [model.nurses["eligible"][:, kind].any() for kind in (PLAIN_NIGHT, WATCH)]
        core = model.core
        return cls(
            shift_minutes=shift,
            steps=np.array([shift * share / len(model.posts), 1, 1, 1, wish, cover, 1]),
            in_use=np.array(
                [True, any(shared), *shared, True, core["flexible_cover"], core["counts_changes"]]
            ),
            free_cells=int((allowed.sum(axis=2) > 1).sum()),
            fair_excess=(_fair_excess(model, PLAIN_NIGHT), _fair_excess(model, WATCH)),
            carried=(
                any(nurse.carried_nights for nurse in model.ward.nurses),
                any(nurse.carried_watches for nurse in model.ward.nurses),
            ),
        )


def _fair_excess(model: Model, kind: int) -> float:
    excess = model.nurses["excess"][model.nurses["eligible"][:, kind] > 0, kind]
    slots = model.slots[model.core["calendar"]["kind"][model.slots["shift"]] == kind]
    return float(slots["target"].sum() + excess.sum()) / max(len(excess), 1)


def _typical(costs: Array) -> float:
    return float(np.median(costs[costs > 0])) if costs.any() else 1.0
