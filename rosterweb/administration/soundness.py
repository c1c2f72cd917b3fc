"""The solver has the last word on a setting: what it could not read is never saved."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

import solver
from rosterweb.refusal import Refusal
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.rosters.ward_file.reach import STAND_IN_NURSE, STAND_IN_SHIFT
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period


@contextmanager
def checked_change(ward: Ward) -> Iterator[None]:
    """Undo the block's changes and raise Refusal if they make a period's ward file unreadable."""
    # A fault that was there already must not block the changes that would mend it.
    known = _faults(ward)
    with transaction.atomic():
        yield
        if faults := _faults(ward) - known:
            raise Refusal(
                _("No roster could be made with this change, so it was not saved."), sorted(faults)
            )


def _faults(stale: Ward) -> set[str]:
    ward, faults = Ward.objects.get(pk=stale.pk), set()
    for period in _periods_at_risk(ward):
        try:
            parse_unfinished(build_ward_file(ward, period))
        except solver.InputError as error:
            faults.add(f"{period.label}: {error}")
    return faults


def _periods_at_risk(ward: Ward) -> set[Period]:
    """This period, the next, and any that takes former shifts from both its neighbours."""
    now = ward.this_period()
    after, published = ward.periods.after, ward.plans.filter(period__gte=ward.periods.plus(now, -2))
    recent = set(published.values_list("period", flat=True))
    return {now, after(now)} | {after(one) for one in recent if after(after(one)) in recent}


def parse_unfinished(ward_file: dict[str, Any]) -> solver.Ward:
    nurses, shifts = ward_file["nurses"], ward_file["shifts"]
    filled = {"nurses": nurses or [STAND_IN_NURSE], "shifts": shifts or [STAND_IN_SHIFT]}
    return solver.parse_ward(ward_file | filled)
