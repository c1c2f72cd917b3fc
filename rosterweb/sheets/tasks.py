from datetime import timedelta

from django.utils import timezone

from rosterweb.celery import DEFAULT_QUEUE
from rosterweb.chores import repeat
from rosterweb.sheets.models import Upload


def forget_abandoned_uploads() -> None:
    Upload.objects.filter(created_at__lt=timezone.now() - timedelta(days=1)).delete()


repeat(forget_abandoned_uploads, seconds=3600, queue=DEFAULT_QUEUE)
