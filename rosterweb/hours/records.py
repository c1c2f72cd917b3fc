"""What nurses work between any two dates, on whichever ward."""

from collections import defaultdict
from datetime import date

from django.db.models import Q

from rosterweb.hours.models import Duty, TimeEntry
from rosterweb.hours.reading import read_absences
from rosterweb.hours.terms import Absence
from rosterweb.hours.worked import Record, settle
from rosterweb.wards.grouping import group_by
from rosterweb.wards.periods import DAY, dates_between


def read_records(
    whose: Q, first: date, last: date, *, departures_only: bool = False
) -> dict[int, Record]:
    """By nurse, reaching a day beyond each date. `whose` picks rows by their `nurse`.

    `departures_only` leaves out the duties that no time entry or absence comes near.
    """
    dated = whose & Q(date__range=(first - DAY, last + DAY))
    entries = group_by("nurse_id", TimeEntry.objects.filter(dated))
    absences = defaultdict(list)
    for absence in read_absences(whose, first - DAY, last + 2 * DAY):
        absences[absence.nurse].append(absence)
    planned = Duty.objects.filter(dated)
    if departures_only:
        near = _dates_near(entries, absences)
        listed = planned.filter(nurse__in={*entries, *absences}).values_list("pk", "nurse", "date")
        planned = planned.filter(pk__in=[pk for pk, *place in listed if tuple(place) in near])
    duties = group_by("nurse_id", planned)
    return {
        nurse: settle(duties[nurse], entries[nurse], absences[nurse])
        for nurse in duties.keys() | entries.keys()
    }


def _dates_near(
    entries: dict[int, list[TimeEntry]], absences: dict[int, list[Absence]]
) -> set[tuple[int, date]]:
    spans = [(nurse, one.date, one.date) for nurse, own in entries.items() for one in own]
    spans += [(one.nurse, one.first_day, one.last_day) for own in absences.values() for one in own]
    return {
        (nurse, day)
        for nurse, first, last in spans
        for day in dates_between(first - DAY, last + DAY)
    }
