from django.conf import settings
from django.db import models

from rosterweb.wards.models.ward import Ward


class ManagedAccount(models.Model):
    """An account that a ward made. Only such an account can be given a link to set its password."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="managed")
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="managed_accounts")
    # Part of each link's token, so that a fresh link cancels the earlier ones.
    links_issued = models.PositiveIntegerField(default=0)
    link_issued_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )

    def __str__(self) -> str:
        return f"{self.user}: {self.ward}"
