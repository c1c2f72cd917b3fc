"""Which wards and weighted sums column generation takes on."""

from collections.abc import Mapping

from solver.columns.encoding.nurses import is_handled
from solver.columns.size import is_small_enough
from solver.ward import Nurse, Ward


def applies(ward: Ward, weights: Mapping[str, float]) -> bool:
    """Whether `search` can minimise this weighted sum for this ward."""
    return (
        _splits_by_nurse(ward, weights)
        and not any(shift.other_duty for shift in ward.shifts)
        and all(_has_plain_rows(nurse) for nurse in ward.nurses)
        and is_small_enough(ward, weights)
    )


def _splits_by_nurse(ward: Ward, weights: Mapping[str, float]) -> bool:
    separable = {"wishes", "patterns", "cover", "close_nights"}
    if ward.workload == "total":
        separable.add("workload")
    return (
        bool(ward.nurses and ward.shifts)
        and not ward.team_rules
        and all(weight == 0 or (weight > 0 and key in separable) for key, weight in weights.items())
    )


def _has_plain_rows(nurse: Nurse) -> bool:
    return (
        len(nurse.roles) == 1
        and not nurse.following
        and len({duty.date for duty in nurse.history}) == len(nurse.history)
        and all(map(is_handled, nurse.rules))
    )
