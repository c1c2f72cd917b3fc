from datetime import date

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from rosterweb.rules.importance import PREFERRED
from rosterweb.wards.models import Nurse, Shift, Ward
from rosterweb.wards.periods import MOST_WEEKS

# A day off, and a day that is left to the search. A shift's code has only letters and digits.
OFF, OPEN = "-", "?"
FIXED = 0
MOST_DAYS = 7 * MOST_WEEKS


class RotationQuerySet(models.QuerySet["Rotation"]):
    def touching(self, first: date, last: date) -> "RotationQuerySet":
        return self.filter(Q(last_day=None) | Q(last_day__gte=first), first_day__lte=last)


class Rotation(models.Model):
    """A cycle of shifts and days off, which repeats whatever the ward's periods are."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="rotations")
    name = models.CharField(_("name"), max_length=50)
    first_day = models.DateField(_("first day"))
    last_day = models.DateField(_("last day"), null=True, blank=True)
    # Its `days` with spaces between them, which the audit trail can show as it is.
    cycle = models.TextField(_("cycle"))
    # What each departure costs, unless it is fixed.
    weight = models.PositiveSmallIntegerField(
        _("importance"), choices={FIXED: _("Fixed"), **PREFERRED}, default=FIXED
    )

    objects = RotationQuerySet.as_manager()

    class Meta:
        ordering = ["name", "pk"]
        constraints = [
            models.CheckConstraint(condition=Q(last_day__gte=F("first_day")), name="rotation_span")
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def days(self) -> list[str]:
        """A shift's code, OFF or OPEN for each day of the cycle, from that of `first_day`."""
        return self.cycle.split()

    @days.setter
    def days(self, days: list[str]) -> None:
        self.cycle = " ".join(days)

    @property
    def is_fixed(self) -> bool:
        return self.weight == FIXED

    def day_nearest(self, day: date) -> date:
        """Of the dates on which it runs."""
        return max(self.first_day, min(day, self.last_day or day))

    def on(self, day: date, offset: int) -> str:
        """What it gives on that date to someone who is `offset` days into the cycle."""
        if not self.first_day <= day <= (self.last_day or date.max):
            return OPEN
        days = self.days
        return days[((day - self.first_day).days + offset) % len(days)]


class Follower(models.Model):
    """A nurse on a rotation. A team is those who have the same offset."""

    rotation = models.ForeignKey(Rotation, models.CASCADE, related_name="followers")
    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="rotations_followed")
    offset = models.PositiveSmallIntegerField(_("days into the cycle"), default=0)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["rotation", "nurse"], name="one_follower")]

    def __str__(self) -> str:
        return f"{self.nurse}: {self.rotation}"


def rotations_with(shift: Shift) -> list[Rotation]:
    return [one for one in Rotation.objects.filter(ward=shift.ward_id) if shift.code in one.days]
