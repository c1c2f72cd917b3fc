"""The sizes of things in a ward, from which prices and temperatures are derived."""

from dataclasses import dataclass

import numpy as np

from solver.search.bounds import Bounds
from solver.search.encoding.model import Model
from solver.search.kernels.layout import (
    BARRED,
    FIRST_DATE,
    NIGHT_SPREAD,
    OBJECTIVE_COUNT,
    PLAIN_NIGHT,
    SPREADS,
    WATCH,
    WEEKEND,
    Array,
)

# The worst miss tends to be about twice the root of the mean square.
_WORST_PER_RMS = 2


@dataclass(frozen=True)
class Scales:
    shift_minutes: float
    steps: Array  # for each objective, how far moving one shift typically changes it
    in_use: Array  # for each objective, whether this ward can change it
    free_cells: int  # those with a choice
    # For each spread: the mean of what the eligible nurses get beyond their requests, if that is
    # the same in every legal roster, and otherwise a guess.
    fair_excess: tuple[float, ...]
    is_share_fixed: tuple[bool, ...]
    # For each spread: whether anyone carries some over from earlier periods.
    carried: tuple[bool, ...]

    @classmethod
    def of(cls, model: Model) -> "Scales":
        allowed = model.wish_costs < BARRED
        paid = model.timetable.paid[FIRST_DATE : model.timetable.end_date, 1:]
        wanted = model.slots["target"].sum(axis=0)
        shift = max(float((paid * wanted).sum() / max(wanted.sum(), 1)), 60.0)
        share = {"total": len(model.posts), "rms": 1, "worst": _WORST_PER_RMS}[model.ward.workload]
        flexible = model.slots[model.slots["maximum"] > model.slots["minimum"]]
        off_target = np.maximum(flexible["under_weight"], flexible["over_weight"])
        cover = _typical(off_target, model.arrays["role_costs"], _weights(model, "cover"))
        wish = _typical(np.abs(model.wish_costs[allowed]), _weights(model, "wishes"))
        pattern = _typical(_weights(model, "patterns"))
        shared = [model.nurses["eligible"][:, kind].any() for kind in range(SPREADS)]
        ward, nurses = model.ward, model.ward.nurses
        optional = ["patterns" in ward.objectives, "cover" in ward.objectives]
        return cls(
            shift_minutes=shift,
            steps=np.array([shift * share / len(model.posts), 1, 1, 1, 1, wish, pattern, cover, 1]),
            in_use=np.array(
                [True, any(shared[:2]), *shared, True, *optional, model.core["counts_changes"]]
            ),
            free_cells=int((allowed.sum(axis=2) > 1).sum()),
            fair_excess=tuple(_fair_excess(model, kind) for kind in range(SPREADS)),
            is_share_fixed=(*(_is_fixed(model, kind) for kind in (PLAIN_NIGHT, WATCH)), False),
            carried=(
                any(nurse.carried_nights for nurse in nurses),
                any(nurse.carried_watches for nurse in nurses),
                any(nurse.carried_weekends for nurse in nurses),
            ),
        )

    def spread_bounds(self) -> Bounds:
        """A fixed number of shifts that the nurses cannot share evenly leaves a spread of 1."""
        least = np.zeros(OBJECTIVE_COUNT, np.int64)
        for kind, share in enumerate(self.fair_excess):
            is_shared = self.in_use[NIGHT_SPREAD + kind] and self.is_share_fixed[kind]
            least[NIGHT_SPREAD + kind] = is_shared and not share.is_integer()
        return Bounds(least)


def _fair_excess(model: Model, kind: int) -> float:
    excess = model.nurses["excess"][model.nurses["eligible"][:, kind] > 0, kind]
    if kind == WEEKEND:
        at_weekend = [day.weekday() in model.ward.weekend for day in model.ward.dates]
        places = model.slots["target"][:, at_weekend].sum() / len(model.ward.weekend)
    else:
        places = _slots_of(model, kind)["target"].sum()
    return float(places + excess.sum()) / max(len(excess), 1)


def _slots_of(model: Model, kind: int) -> Array:
    return model.slots[model.core["calendar"]["kind"][model.slots["choice"]] == kind]


def _is_fixed(model: Model, kind: int) -> bool:
    slots, costs = _slots_of(model, kind), model.possible_costs
    of_kind = model.core["calendar"]["kind"][: costs.shape[2]] == kind
    is_outside = model.nurses["eligible"][model.posts["nurse"], kind] == 0
    others_take_some = (costs[is_outside][:, :, of_kind] < BARRED).any()
    return bool((slots["minimum"] == slots["maximum"]).all() and not others_take_some)


def _weights(model: Model, objective: str) -> Array:
    ward = model.ward
    rules = (*ward.team_rules, *(rule for nurse in ward.nurses for rule in nurse.rules))
    return np.array([rule.weight or 0 for rule in rules if rule.objective == objective])


def _typical(*parts: Array) -> float:
    costs = np.concatenate([part.ravel() for part in parts])
    return float(np.median(costs[costs > 0])) if costs.any() else 1.0
