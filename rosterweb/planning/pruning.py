"""Removing rosters that nobody chose. Published versions are copies, and are never removed."""

from datetime import timedelta

from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from rosterweb.planning.models import Candidate, Front, Run, Worker
from rosterweb.rosters.models import Version

KEPT_FOR = timedelta(days=30)


def prune_fronts() -> None:
    """Once a period is published or over, its old fronts keep only their shortlisted rosters."""
    long_ago = timezone.now() - KEPT_FOR
    published = Version.objects.filter(ward=OuterRef("ward"), period=OuterRef("period"))
    old = Front.objects.filter(created_at__lt=long_ago)
    over = {one for one in old.values_list("period", flat=True) if one.last_day < long_ago.date()}
    settled = old.filter(Exists(published) | Q(period__in=over)).exclude(
        runs__in=Run.objects.active() | Run.objects.filter(requested_at__gte=long_ago)
    )
    # Front by front, so that SQLite's write lock is never held for long.
    for front in (
        settled.filter(candidates__shortlisted=False).distinct().values_list("pk", flat=True)
    ):
        Candidate.objects.filter(front=front, shortlisted=False).delete()
    settled.filter(candidates=None).only("pk").delete()
    Worker.objects.filter(seen_at__lt=long_ago).delete()
