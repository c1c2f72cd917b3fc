from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

import solver
from rosterweb.rosters.fitting import Rows
from rosterweb.rosters.models import Version
from rosterweb.rosters.review import Review, review_rows
from rosterweb.wards.models import Ward
from rosterweb.wards.period_field import PeriodField


class FrontQuerySet(models.QuerySet["Front"]):
    def real(self) -> "FrontQuerySet":
        """Those of the ward as it is. Only their rosters can be chosen."""
        return self.exclude(purpose=Front.Purpose.WHAT_IF)


class Front(models.Model):
    """Rosters to choose from, with the ward file that they answer, so they can be explained."""

    class Purpose(models.TextChoices):
        WHOLE = "month", _("Whole period")
        REST = "rest", _("Around the draft's pins")
        REPAIR = "repair", _("Repairs")
        WHAT_IF = "whatif", _("What if")

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="fronts")
    period = PeriodField()
    purpose = models.CharField(max_length=6, choices=Purpose, default=Purpose.WHOLE)
    ward_file = models.JSONField()
    created_at = models.DateTimeField(auto_now_add=True)
    # For a correction: the version, the rows to start from, and how many of their days are past.
    corrects = models.ForeignKey(Version, models.CASCADE, null=True, related_name="+")
    start_rows = models.JSONField(null=True)
    past_days = models.PositiveSmallIntegerField(default=0)
    # For a what-if: the real front that it is set against, and what is supposed to be different.
    basis = models.ForeignKey("self", models.CASCADE, null=True, related_name="what_ifs")
    supposition = models.JSONField(null=True)

    objects = FrontQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.period} front {self.pk}"

    def get_absolute_url(self) -> str:
        page = reverse("planning:front", args=[self.ward.slug, self.basis_id or self.pk])
        return f"{page}?what_if={self.pk}" if self.is_what_if else page

    @property
    def is_what_if(self) -> bool:
        return self.purpose == Front.Purpose.WHAT_IF

    @property
    def days_left(self) -> int:
        """Those that a search may change."""
        return int(self.period.days - self.past_days)

    @cached_property
    def problem(self) -> solver.Ward:
        return solver.parse_ward(self.ward_file)

    def legal_candidates(self) -> list["Candidate"]:
        """Without their rows, which are fetched when they are asked for."""
        return list(self.candidates.filter(legal=True).defer("rows"))

    def review(self, rows: Rows) -> Review:
        return review_rows(self.ward_file, rows, self.ward, self.corrects)


class Candidate(models.Model):
    """A roster of a front. One that is not legal is the best that a search could do."""

    front = models.ForeignKey(Front, models.CASCADE, related_name="candidates")
    run = models.ForeignKey("Run", models.CASCADE, related_name="candidates")
    number = models.PositiveIntegerField()
    algorithm = models.CharField(max_length=20)
    objectives = models.JSONField()
    rows = models.JSONField()
    legal = models.BooleanField(default=True)

    shortlisted = models.BooleanField(default=False)
    recommended_at = models.DateTimeField(null=True)
    recommended_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    comment = models.CharField(_("comment"), max_length=500, blank=True)

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["front", "number"], name="one_candidate_a_number")
        ]

    def __str__(self) -> str:
        return _("Roster %(number)d") % {"number": self.number}

    def get_absolute_url(self) -> str:
        return f"{self.front.get_absolute_url()}?roster={self.pk}"
