import secrets

from django.conf import settings
from django.db import models
from django.urls import reverse

from rosterweb.wards.models import Nurse


def new_token() -> str:
    return secrets.token_urlsafe(24)


class Feed(models.Model):
    """The secret address of a nurse's calendar. It works while `user` is that nurse's account."""

    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="feeds")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    token = models.CharField(max_length=32, unique=True, default=new_token)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["nurse", "user"], name="one_feed_a_nurse")]

    def __str__(self) -> str:
        return str(self.nurse)

    def get_absolute_url(self) -> str:
        return reverse("calendar_feed", args=[self.token])
