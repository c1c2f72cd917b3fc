"""Keeping next month possible while this one is searched."""

import solver
from rosterweb.refusal import Refusal
from rosterweb.rosters.review import read_ward_file
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.models import Ward
from rosterweb.wards.months import Month


def with_next_month_in_mind(problem: solver.Ward, ward: Ward, month: Month) -> solver.Ward:
    try:
        next_problem = read_ward_file(build_ward_file(ward, month.next))
    except Refusal:
        return problem
    return solver.reserve_long_shifts(problem, next_problem)
