"""A nurse's own period, and their calendar feed."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from rosterweb.accounts.access import public
from rosterweb.rosters.feed import feed_of, find_feed, replace_feed, write_feed
from rosterweb.rosters.models import Version
from rosterweb.rosters.own_period import describe_own_period
from rosterweb.wards.access import Visit, ward_view
from rosterweb.wards.models import Access
from rosterweb.wards.periods import Period


@ward_view(Access.NURSE)
def my_roster(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    assert visit.nurse
    version = Version.objects.in_force(visit.ward, period)
    feed_url = request.build_absolute_uri(feed_of(visit.nurse).get_absolute_url())
    context = {
        "period": period,
        "version": version,
        "own": describe_own_period(visit.nurse, period, version),
        "feed_url": feed_url,
        "subscribe_url": "webcal:" + feed_url.partition(":")[2],
    }
    return render(request, "rosters/mine.html", context)


@ward_view(Access.NURSE)
@require_POST
def new_feed(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    assert visit.nurse
    replace_feed(visit.nurse)
    messages.success(request, _("The old calendar link no longer works. The new one is below."))
    return redirect("rosters:mine", visit.ward.slug, period)


@public
@require_safe
@never_cache
def calendar_feed(request: HttpRequest, token: str) -> HttpResponse:
    feed = find_feed(token)
    if feed is None:
        raise Http404
    return HttpResponse(write_feed(feed.nurse), content_type="text/calendar; charset=utf-8")
