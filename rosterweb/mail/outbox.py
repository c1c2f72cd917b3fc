import logging
from collections.abc import Iterable
from datetime import timedelta
from typing import NamedTuple

from django.conf import settings
from django.core.mail import send_mail
from django.db import transaction
from django.utils import timezone

from rosterweb.celery import DEFAULT_QUEUE, call_worker
from rosterweb.mail.models import Mail

logger = logging.getLogger(__name__)

# The pause doubles after each failure, so these span about 17 hours.
MOST_TRIES = 10
FIRST_PAUSE = timedelta(minutes=2)
KEPT_FOR = timedelta(days=1)


class Letter(NamedTuple):
    to: str
    subject: str
    body: str


def site_link(path: str) -> str:
    """From the setting and never from a request, whose Host header a stranger can choose."""
    return settings.SITE_URL + path


def queue_mail(letters: Iterable[Letter]) -> None:
    """Without mail settings or an address, nothing is queued."""
    mails = [
        Mail(to=to, subject=" ".join(subject.split())[:300], body=body)
        for to, subject, body in letters
        if to and settings.SENDS_MAIL
    ]
    if mails:
        Mail.objects.bulk_create(mails)
        transaction.on_commit(lambda: call_worker("rosterweb.mail.tasks.send", DEFAULT_QUEUE))


def send_waiting_mail() -> None:
    due = Mail.objects.filter(next_try_at__lte=timezone.now()).order_by("pk")
    while mail := due.first():
        # Booking the next try claims this one, and covers a worker that dies while sending.
        later = timezone.now() + FIRST_PAUSE * 2**mail.tries
        row = Mail.objects.filter(pk=mail.pk)
        claimed = due.filter(pk=mail.pk).update(tries=mail.tries + 1, next_try_at=later)
        if claimed and (_send(mail) or mail.tries + 1 >= MOST_TRIES):
            row.update(next_try_at=None, body="")


def wake_sender() -> None:
    """For mail whose task was lost, and for retries."""
    if Mail.objects.filter(next_try_at__lte=timezone.now()).exists():
        call_worker("rosterweb.mail.tasks.send", DEFAULT_QUEUE)


def forget_old_mail() -> None:
    Mail.objects.filter(next_try_at=None, queued_at__lt=timezone.now() - KEPT_FOR).delete()


def _send(mail: Mail) -> bool:
    try:
        send_mail(mail.subject, mail.body, None, [mail.to])
    except Exception as error:
        logger.warning(
            "Mail %s failed on try %s of %s: %s", mail.pk, mail.tries + 1, MOST_TRIES, error
        )
        return False
    return True
