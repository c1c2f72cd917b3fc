import solver
from rosterweb.rosters.publishing import publish_roster
from rosterweb.rosters.ward_file import build_ward_file
from tests.web.factories import MARCH, rotating_rows


def solver_view(ward, month=MARCH):
    return solver.parse_ward(build_ward_file(ward, month))


def publish(ward, month=MARCH):
    return publish_roster(ward, month, rotating_rows(ward, month), by=None)
