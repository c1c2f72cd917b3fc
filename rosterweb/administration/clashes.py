"""What published rosters come to break when two records turn out to be one person."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from django.utils.translation import gettext as _

from rosterweb.accounts.models import User
from rosterweb.refusal import Refusal
from rosterweb.rosters.models import Version
from rosterweb.rosters.review import review_in_force
from rosterweb.wards.members import administered_by
from rosterweb.wards.models import Nurse
from rosterweb.wards.persons import records_of
from rosterweb.wards.wording import say

MOST_NAMED = 3


@contextmanager
def noting_clashes(joining: Iterable[Nurse], admin: User, warnings: list[str]) -> Iterator[None]:
    """Add a warning for each roster that the block makes clash, on the wards of this admin."""
    wards = administered_by(admin)
    records = {record for nurse in joining for record in records_of(nurse).filter(ward__in=wards)}
    before = _breaches(records)
    yield
    for version, breaches in _breaches(records).items():
        if new := [breach for breach in breaches if breach not in before.get(version, ())]:
            clash = _("The published roster of %(ward)s for %(period)s now clashes.")
            words = [
                clash % {"ward": version.ward, "period": version.period.label},
                *new[:MOST_NAMED],
            ]
            if len(new) > MOST_NAMED:
                words.append(_("Other clashes: %(count)d.") % {"count": len(new) - MOST_NAMED})
            warnings.append(" ".join([*words, _("Tell its planner.")]))


def _breaches(records: Iterable[Nurse]) -> dict[Version, list[str]]:
    found = {}
    for nurse in sorted(records, key=lambda record: record.ward_id):
        ward = nurse.ward
        # Last period may not have been paid yet.
        since = ward.periods.before(ward.this_period())
        recent = Version.objects.all_in_force(ward).filter(period__gte=since)
        for version in recent:
            try:
                review = review_in_force(version)
            except Refusal:
                continue
            own = (one for one in review.score.violations if one.nurse == nurse.key)
            found[version] = [say(one.message, review.roles) for one in own]
    return found
