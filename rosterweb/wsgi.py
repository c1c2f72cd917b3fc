import gc
import os

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rosterweb.settings")

application = get_wsgi_application()

# gunicorn loads this once and then forks. Loading the views here spares each worker's first
# visitor, and freezing keeps the garbage collector from walking all of that in mid-request.
get_resolver().url_patterns  # noqa: B018
gc.freeze()
