"""Deleting a shift. `rosterweb.rules` takes it out of the rules."""

from django.db import transaction
from django.utils.translation import gettext as _

from rosterweb.refusal import Refusal
from rosterweb.wards.models import Shift


@transaction.atomic
def delete_shift(shift: Shift) -> None:
    shift.ward.lock()
    if shift.ward.shifts.count() == 1:
        raise Refusal(_("A ward needs at least one shift. Add another before you delete this one."))
    shift.delete()
