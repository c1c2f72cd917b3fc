from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from rosterweb.administration.audit_wording import describe_entries
from rosterweb.administration.editing import settings_view
from rosterweb.audit.models import Topic
from rosterweb.wards.access import Visit

PAGE_SIZE = 50


@settings_view("history")
def history(request: HttpRequest, visit: Visit) -> HttpResponse:
    entries = visit.ward.audit_entries.select_related("actor")
    topic = request.GET.get("topic", "")
    if topic in Topic.values:
        entries = entries.filter(topic=topic)
    page = Paginator(entries, PAGE_SIZE).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "lines": describe_entries(visit.ward, page),
        "topics": Topic,
        "topic": topic,
    }
    return render(request, "administration/history.html", context)
