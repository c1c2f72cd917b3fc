import logging
import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rosterweb.settings")

logger = logging.getLogger(__name__)

SOLVE_QUEUE = "solve"
DEFAULT_QUEUE = "celery"

app = Celery("rosterweb")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()


def call_worker(task: str, queue: str) -> bool:
    """Say whether the broker took the task.

    A task only tells a worker to look in the database, so a lost or repeated one is harmless.
    """
    try:
        with app.connection_for_write(transport_options={"max_retries": 0}) as connection:
            app.send_task(task, queue=queue, connection=connection, retry=False)
    except Exception as error:
        logger.warning("The broker did not take a task: %s", error)
        return False
    return True
