"""The shortlist, and the head nurse's recommendation to the planner."""

from django.db import transaction
from django.utils import timezone

from rosterweb.accounts.models import User
from rosterweb.planning.models import Candidate
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period


def set_shortlisted(candidate: Candidate, shortlisted: bool) -> None:
    """Taking a roster off the shortlist also withdraws its recommendation."""
    withdrawn = {} if shortlisted else {"recommended_at": None, "comment": ""}
    Candidate.objects.filter(pk=candidate.pk).update(shortlisted=shortlisted, **withdrawn)


@transaction.atomic
def recommend(candidate: Candidate, comment: str, *, by: User) -> None:
    """A period has one recommendation. The one that it replaces stays on the shortlist."""
    front = candidate.front
    front.ward.lock()
    Candidate.objects.filter(front__ward=front.ward, front__period=front.period).exclude(
        recommended_at=None
    ).update(recommended_at=None)
    Candidate.objects.filter(pk=candidate.pk).update(
        shortlisted=True, recommended_at=timezone.now(), recommended_by=by, comment=comment
    )


def recommendation(ward: Ward, period: Period) -> Candidate | None:
    return (
        Candidate.objects.filter(front__ward=ward, front__period=period)
        .exclude(recommended_at=None)
        .select_related("front__ward", "recommended_by")
        .defer("rows", "front__ward_file")
        .first()
    )
