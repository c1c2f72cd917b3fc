import solver
from rosterweb.rosters.publishing import publish_roster
from rosterweb.rosters.ward_file import build_ward_file
from tests.web.factories import MARCH, rotating_rows


def solver_view(ward, period=MARCH):
    return solver.parse_ward(build_ward_file(ward, period))


def publish(ward, period=MARCH):
    return publish_roster(ward, period, rotating_rows(ward, period), by=None)
