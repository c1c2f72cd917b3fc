"""Who is making the changes that are recorded."""

from collections.abc import Callable
from contextvars import ContextVar

from django.http import HttpRequest, HttpResponseBase

Handler = Callable[[HttpRequest], HttpResponseBase]

_request: ContextVar[HttpRequest | None] = ContextVar("request", default=None)


def actor_middleware(get_response: Handler) -> Handler:
    def remember_request(request: HttpRequest) -> HttpResponseBase:
        token = _request.set(request)
        try:
            return get_response(request)
        finally:
            _request.reset(token)

    return remember_request


def current_actor_id() -> int | None:
    request = _request.get()
    return request.user.pk if request else None
