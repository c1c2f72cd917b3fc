from functools import cached_property
from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse

import solver
from rosterweb.wards.models import Ward
from rosterweb.wards.period_field import PeriodField
from rosterweb.wards.periods import Period


class VersionQuerySet(models.QuerySet["Version"]):
    def in_force(self, ward: Ward, period: Period) -> "Version | None":
        version = self.filter(ward=ward, period=period).order_by("-number").first()
        if version:
            version.ward = ward
        return version

    def all_in_force(self, ward: Ward) -> "VersionQuerySet":
        """The newest version of each published period, oldest period first."""
        newer = Version.objects.filter(
            ward=ward, period=models.OuterRef("period"), number__gt=models.OuterRef("number")
        )
        return self.filter(~models.Exists(newer), ward=ward).order_by("period")


class Version(models.Model):
    """A published roster. It carries its own ward file, so later edits cannot alter it."""

    ward = models.ForeignKey(Ward, models.PROTECT, related_name="versions")
    period = PeriodField()
    number = models.PositiveSmallIntegerField()
    ward_file = models.JSONField()
    rows = models.JSONField()
    reason = models.CharField(max_length=300, blank=True)
    # Places that were unfilled, and still to come, when it was published.
    open_shifts = models.PositiveIntegerField(default=0)
    # A record of what was worked before the ward moved in. It need not keep the rules.
    imported = models.BooleanField(default=False)
    published_at = models.DateTimeField(auto_now_add=True)
    published_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )

    objects = VersionQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["ward", "period", "number"], name="one_version_a_number"
            )
        ]

    def __str__(self) -> str:
        return f"{self.period.label}, v{self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("A published version never changes: publish a new one.")
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("rosters:period", args=[self.ward.slug, self.period])

    @cached_property
    def previous(self) -> "Version | None":
        return self.ward.versions.filter(period=self.period, number=self.number - 1).first()

    @cached_property
    def problem(self) -> solver.Ward:
        return solver.parse_ward(self.ward_file)

    @cached_property
    def roster(self) -> solver.Roster:
        return solver.parse_roster(self.problem, self.rows)

    @cached_property
    def score(self) -> solver.Score:
        """By the ward as it stood when the version was published."""
        return solver.score(self.problem, self.roster)

    @cached_property
    def own_roles(self) -> dict[tuple[str, str], str]:
        """For each row, by nurse and role, the role of the position that it belongs to."""
        return {
            (nurse["id"], role): held["role"]
            for nurse in self.ward_file["nurses"]
            for held in nurse["positions"]
            for role in (held["role"], *held.get("other_roles", ()))
        }

    def part_for(self, nurse: str) -> tuple[solver.Ward, solver.Roster] | None:
        """The period with this nurse alone in it, which is far quicker to read than the whole."""
        if all(entry["id"] != nurse for entry in self.ward_file["nurses"]):
            return None
        problem = solver.parse_ward(self.ward_file, nurse=nurse)
        rows = [row for row in self.rows if row["nurse"] == nurse]
        return problem, solver.parse_roster(problem, rows)
