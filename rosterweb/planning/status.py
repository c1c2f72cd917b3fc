"""Where a period stands, for the pages that say what to do next."""

from dataclasses import dataclass

from rosterweb.planning.choosing.shortlist import recommendation
from rosterweb.planning.models import Candidate, Draft, Front, Run
from rosterweb.planning.search.requests import active_run
from rosterweb.rosters.models import Version
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period


@dataclass(frozen=True)
class PeriodStatus:
    period: Period
    version: Version | None
    run: Run | None
    # The newest front that has anything to show, repairs aside.
    front: Front | None
    legal_rosters: int
    recommended: Candidate | None
    draft: Draft | None


def period_status(ward: Ward, period: Period) -> PeriodStatus:
    fronts = ward.fronts.real().filter(period=period).exclude(purpose=Front.Purpose.REPAIR)
    front = fronts.filter(pk__in=Candidate.objects.values("front")).first()
    return PeriodStatus(
        period=period,
        version=Version.objects.in_force(ward, period),
        run=active_run(ward, period),
        front=front,
        legal_rosters=front.candidates.filter(legal=True).count() if front else 0,
        recommended=recommendation(ward, period),
        draft=ward.drafts.filter(period=period).defer("rows").first(),
    )
