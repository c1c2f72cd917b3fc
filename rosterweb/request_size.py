"""Refusing an oversized request before Django has stored its upload."""

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import render

from rosterweb.content_policy import Handler

# Well above the largest import, whose own limit gives the better message.
MOST_BYTES = 20 << 20


def request_size_middleware(get_response: Handler) -> Handler:
    def refuse_oversized(request: HttpRequest) -> HttpResponseBase:
        length = request.META.get("CONTENT_LENGTH") or ""
        if length.isdecimal() and int(length[:20]) > MOST_BYTES:
            return render(request, "413.html", status=413)
        return get_response(request)

    return refuse_oversized
