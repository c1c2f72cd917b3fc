from django.contrib.sessions.backends.db import SessionStore

from rosterweb.celery import DEFAULT_QUEUE
from rosterweb.chores import repeat

repeat(SessionStore.clear_expired, seconds=6 * 3600, queue=DEFAULT_QUEUE)
