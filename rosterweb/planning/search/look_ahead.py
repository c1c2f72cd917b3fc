"""Keeping next period possible while this one is searched."""

import solver
from rosterweb.refusal import Refusal
from rosterweb.rosters.review import read_ward_file
from rosterweb.rotations.ward_file import ward_file_to_search
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period


def with_next_period_in_mind(problem: solver.Ward, ward: Ward, period: Period) -> solver.Ward:
    # Left as it is, a period that is cut to a day or two would hide the rest of the shared week.
    following = ward.periods.after(period)
    following = ward.periods.uncut(following) if following.days < 7 else following
    try:
        next_problem = read_ward_file(ward_file_to_search(ward, following))
    except Refusal:
        return problem
    return solver.reserve_long_shifts(problem, next_problem)
