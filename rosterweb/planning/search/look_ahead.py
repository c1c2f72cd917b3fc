"""Keeping next period possible while this one is searched."""

import solver
from rosterweb.refusal import Refusal
from rosterweb.rosters.review import read_ward_file
from rosterweb.rotations.ward_file import ward_file_to_search
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period


def with_next_period_in_mind(problem: solver.Ward, ward: Ward, period: Period) -> solver.Ward:
    try:
        next_problem = read_ward_file(ward_file_to_search(ward, ward.periods.after(period)))
    except Refusal:
        return problem
    return solver.reserve_long_shifts(problem, next_problem)
