import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rosterweb.settings")

SOLVE_QUEUE = "solve"
DEFAULT_QUEUE = "celery"

app = Celery("rosterweb")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
