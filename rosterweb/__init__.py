"""The web application. Each package imports only those listed before it in INSTALLED_APPS."""

# Loaded with Django, so that `shared_task` sends to this installation's broker.
from rosterweb.celery import app as celery_app

__all__ = ["celery_app"]
