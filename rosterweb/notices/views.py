from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from rosterweb.wards.access import EVERYONE, Visit, ward_view

MOST_SHOWN = 100


@ward_view(*EVERYONE)
def notice_list(request: HttpRequest, visit: Visit) -> HttpResponse:
    own = visit.user.notices.filter(ward=visit.ward)
    notices = list(own[:MOST_SHOWN])
    if not all(notice.is_read for notice in notices):
        own.filter(pk__lte=notices[0].pk).update(is_read=True)
    return render(request, "notices/list.html", {"notices": notices})
