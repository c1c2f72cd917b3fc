"""A file that a healthy worker keeps touching, for a container's health check."""

import time
from pathlib import Path

from django.conf import settings

from rosterweb.wards.models import Ward

BEAT_SECONDS = 10


def beat(queue: str) -> None:
    Ward.objects.exists()
    _file(queue).touch()


def has_pulse(queue: str) -> bool:
    return _file(queue).exists() and time.time() - _file(queue).stat().st_mtime < 6 * BEAT_SECONDS


def _file(queue: str) -> Path:
    return Path(settings.DATA_DIR, f"{queue}.pulse")
