import logging

from django.db import Error
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import never_cache

from rosterweb.accounts.access import public
from rosterweb.wards.models import Ward

logger = logging.getLogger(__name__)


@public
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    try:
        Ward.objects.exists()
    except Error as error:
        logger.error("The database cannot be read: %s", error)
        return HttpResponse("database unavailable\n", content_type="text/plain", status=503)
    return HttpResponse("ok\n", content_type="text/plain")
