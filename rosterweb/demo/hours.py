"""What the demo shows of hours beside the roster: a yearly allowance of leave, and a meeting."""

from datetime import timedelta
from zoneinfo import ZoneInfo

from rosterweb.absences.models import Allowance
from rosterweb.hours.entries import enter_time, remove_entry
from rosterweb.hours.models import Duty
from rosterweb.rosters.models import Version
from rosterweb.rosters.review import review_period
from rosterweb.wards.models import Nurse, Ward
from rosterweb.wishes.models import AbsenceKind

MEETING_LENGTH = timedelta(hours=1)


def add_allowance(ward: Ward, year: int, amount: float, unit: Allowance.Unit) -> None:
    annual = ward.absence_kinds.get(key=AbsenceKind.Usual.ANNUAL)
    allowance = Allowance.objects.create(kind=annual, unit=unit)
    allowance.entitlements.create(year=year, amount=str(amount), most_carried=0)


def add_meeting(nurse: Nurse, version: Version) -> None:
    """Straight after the last of their morning shifts that leaves room for it."""
    ward, like = version.ward, Duty(code="WM", name="Ward meeting", other_duty=True)
    for duty in nurse.duties.filter(code="M").order_by("-date"):
        start = duty.parts[-1].end.astimezone(ZoneInfo(ward.timezone))
        clocks = (start.time(), (start + MEETING_LENGTH).time())
        entry = enter_time(nurse, duty.date, like, clocks, by=version.published_by)
        if not review_period(ward, version.period, version.rows).breaches:
            return
        remove_entry(entry)
