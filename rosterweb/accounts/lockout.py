"""Too many wrong passwords lock a username for a while. django-axes does the counting."""

from typing import Any

from axes.utils import reset
from django.conf import settings
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from rosterweb.accounts.models import User


def locked_out(request: HttpRequest, *_: Any) -> HttpResponse:
    minutes = settings.AXES_COOLOFF_TIME.seconds // 60
    return render(request, "accounts/locked_out.html", {"minutes": minutes}, status=429)


def no_address(request: HttpRequest) -> None:
    """A hospital's staff share one address, so it would tell nobody apart, and is not kept."""


@receiver(post_save, sender=User)
def unlock_on_new_password(instance: User, **_: Any) -> None:
    # Django holds the new password here from `set_password` until the save has ended.
    if getattr(instance, "_password", None) is not None:
        reset(username=instance.username)
