from django.conf import settings
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from rosterweb.wards.models import Nurse
from rosterweb.wishes.models import TEXT_LENGTH


class CorrectionRequestQuerySet(models.QuerySet["CorrectionRequest"]):
    def waiting(self) -> "CorrectionRequestQuerySet":
        return self.filter(status=CorrectionRequest.Status.WAITING)


class CorrectionRequest(models.Model):
    """A nurse's word that the record of one of their days is wrong."""

    class Status(models.TextChoices):
        WAITING = "waiting", _("Waiting for an answer")
        RECORDED = "recorded", _("Recorded")
        DECLINED = "declined", _("Declined")

    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="correction_requests")
    date = models.DateField(_("date"))
    text = models.CharField(_("what happened"), max_length=TEXT_LENGTH)
    start = models.TimeField(_("from"), null=True, blank=True)
    end = models.TimeField(_("until"), null=True, blank=True)
    asked_at = models.DateTimeField(auto_now_add=True)
    status = models.CharField(_("status"), max_length=8, choices=Status, default=Status.WAITING)
    reply = models.CharField(_("reply"), max_length=TEXT_LENGTH, blank=True)
    decided_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )

    objects = CorrectionRequestQuerySet.as_manager()

    class Meta:
        ordering = ["date", "pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["nurse", "date"],
                condition=Q(status="waiting"),
                name="one_waiting_correction_a_day",
            )
        ]

    def __str__(self) -> str:
        return f"{self.nurse}: {self.date}"

    def get_absolute_url(self) -> str:
        place = [self.nurse.ward.slug, self.date, self.nurse_id, self.date.day]
        return reverse("timesheets:day", args=place)
