"""A nurse's published shifts as an iCalendar feed."""

from datetime import timedelta

from django.db.models import F
from icalendar import Calendar, Event

from rosterweb.rosters.duties import Duty, list_duties
from rosterweb.rosters.models import Feed, Version
from rosterweb.rosters.models.feeds import new_token
from rosterweb.wards.models import Nurse

MONTHS_BACK = 6
REFRESH = timedelta(hours=1)


def feed_of(nurse: Nurse) -> Feed:
    return Feed.objects.get_or_create(nurse=nurse, user=nurse.user)[0]


def replace_feed(nurse: Nurse) -> None:
    nurse.feeds.update(token=new_token())


def find_feed(token: str) -> Feed | None:
    live = Feed.objects.filter(user=F("nurse__user"), user__is_active=True)
    return live.filter(token=token).select_related("nurse__ward").first()


def write_feed(nurse: Nurse) -> bytes:
    ward, calendar = nurse.ward, Calendar()
    calendar.add("prodid", "-//Rosterweb//Shifts//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", " ".join(ward.name.split()))
    calendar.add("refresh-interval", REFRESH, {"VALUE": "DURATION"})
    first = ward.this_month().plus(-MONTHS_BACK)
    for version in Version.objects.all_in_force(ward).filter(month__gte=first):
        for duty in list_duties(version, nurse):
            calendar.add_component(_event(nurse, version, duty))
    return calendar.to_ical()


def _event(nurse: Nurse, version: Version, duty: Duty) -> Event:
    event = Event()
    # Without the shift or the role filled, so that a change of either updates its event.
    event.add("uid", f"{duty.date}-{duty.position}-{nurse.key}@{nurse.ward.slug}.rosterweb")
    event.add("sequence", version.number - 1)
    event.add("dtstamp", version.published_at)
    # In UTC, which has no clock changes.
    event.add("dtstart", duty.start)
    event.add("dtend", duty.end)
    event.add("summary", duty.assignment.name)
    event.add("description", duty.assignment.role.name)
    event.add("location", nurse.ward.name)
    return event
