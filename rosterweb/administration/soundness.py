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
from rosterweb.wards.months import Month


@contextmanager
def checked_change(ward: Ward) -> Iterator[None]:
    """Undo the block's changes and raise Refusal if they make a month's ward file unreadable."""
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
    for month in _months_at_risk(ward):
        try:
            parse_unfinished(build_ward_file(ward, month))
        except solver.InputError as error:
            faults.add(f"{month.label}: {error}")
    return faults


def _months_at_risk(ward: Ward) -> set[Month]:
    """This month, the next, and any that takes former shifts from both its neighbours."""
    now = ward.this_month()
    recent = set(ward.versions.filter(month__gte=now.plus(-2)).values_list("month", flat=True))
    return {now, now.next} | {month.next for month in recent if month.plus(2) in recent}


def parse_unfinished(ward_file: dict[str, Any]) -> solver.Ward:
    nurses, shifts = ward_file["nurses"], ward_file["shifts"]
    filled = {"nurses": nurses or [STAND_IN_NURSE], "shifts": shifts or [STAND_IN_SHIFT]}
    return solver.parse_ward(ward_file | filled)
