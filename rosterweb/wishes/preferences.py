"""Standing preferences: what a nurse wants in every period."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from django.db import transaction
from django.utils.translation import gettext as _

from rosterweb.refusal import Refusal
from rosterweb.wards.models import Nurse, Shift, Weekday
from rosterweb.wishes.calendar import allows
from rosterweb.wishes.models import Preferences, PreferredShift

# What `standing_of` reads, for fetching many nurses at once.
STANDING_RELATIONS = ("preferences__unwanted_shifts", "preferred_shifts__shift")


@dataclass(frozen=True)
class Standing:
    preferred: Mapping[Weekday, Shift] = field(default_factory=dict)
    unwanted: list[Shift] = field(default_factory=list)
    nights: int = 0
    watches: int = 0

    def __bool__(self) -> bool:
        return bool(self.preferred or self.unwanted or self.nights or self.watches)

    @property
    def weekdays_by_shift(self) -> list[tuple[Shift, list[Weekday]]]:
        grouped: dict[Shift, list[Weekday]] = {}
        for weekday in sorted(self.preferred):
            grouped.setdefault(self.preferred[weekday], []).append(weekday)
        return list(grouped.items())


def standing_of(nurse: Nurse) -> Standing:
    preferred = {Weekday(entry.weekday): entry.shift for entry in nurse.preferred_shifts.all()}
    saved: Preferences | None = getattr(nurse, "preferences", None)
    if saved is None:
        return Standing(preferred)
    unwanted = list(saved.unwanted_shifts.all())
    return Standing(preferred, unwanted, saved.requested_nights, saved.requested_watches)


def workable_shifts(nurse: Nurse) -> list[Shift]:
    """The shifts that a present or future contract allows."""
    contracts = nurse.contracts.exclude(ends_on__lt=nurse.ward.today()).prefetch_related("shifts")
    return [
        shift
        for shift in nurse.ward.shifts.in_numbers()
        if any(allows(contract, shift) for contract in contracts)
    ]


@transaction.atomic
def save_standing(nurse: Nurse, standing: Standing) -> None:
    if both := [shift.name for shift in standing.unwanted if shift in standing.preferred.values()]:
        raise Refusal(_("A shift cannot be both preferred and unwanted. Choose one for:"), both)
    nurse.ward.lock()
    saved, _created = Preferences.objects.update_or_create(
        nurse=nurse,
        defaults={"requested_nights": standing.nights, "requested_watches": standing.watches},
    )
    saved.unwanted_shifts.set(standing.unwanted)
    nurse.preferred_shifts.all().delete()
    PreferredShift.objects.bulk_create(
        PreferredShift(nurse=nurse, weekday=weekday, shift=shift)
        for weekday, shift in standing.preferred.items()
    )
