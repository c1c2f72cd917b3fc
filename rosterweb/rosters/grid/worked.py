"""What was worked, where that is not what the version in force planned."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date

from django.db.models import Q
from django.utils.translation import gettext as _

from rosterweb.hours.reading import read_absences
from rosterweb.hours.records import read_records
from rosterweb.hours.worked import Record, stands_for
from rosterweb.rosters.legend import ShiftLook, look_of_work
from rosterweb.wards.models import Colour, Ward
from rosterweb.wards.periods import Period


@dataclass
class Departure:
    """One nurse's date. It holds no note and no kind of absence, as colleagues see it."""

    away: bool = False
    # The codes of the planned shifts that were not worked at all.
    struck: set[str] = field(default_factory=set)
    # What is not on the plan.
    added: list[ShiftLook] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def say_worked(shift: ShiftLook) -> str:
    return str(shift) if shift.other_duty else _("Worked: %(shift)s") % {"shift": shift}


def say_not_worked(name: str) -> str:
    return _("Not worked: %(shift)s") % {"shift": name}


def read_departures(
    ward: Ward, period: Period, *, detailed: bool
) -> dict[int, dict[date, Departure]]:
    """By nurse. Unless `detailed`, a day with an absence says only that: times tell of illness."""
    whose, dates = Q(nurse__ward=ward), (period.first_day, period.last_day)
    colours = dict(ward.shifts.values_list("code", "colour"))
    found: dict[int, dict[date, Departure]] = defaultdict(lambda: defaultdict(Departure))
    for absence in read_absences(whose, *dates):
        for day in filter(absence.covers, period.dates):
            found[absence.nurse][day].away = True
    for nurse, record in read_records(whose, *dates, departures_only=True).items():
        _add_departures(found[nurse], record, ward.timezone, colours, detailed)
    return {
        nurse: {day: days[day] for day in sorted(days) if day in period}
        for nurse, days in found.items()
    }


def _add_departures(
    days: dict[date, Departure], record: Record, zone: str, colours: dict[str, str], detailed: bool
) -> None:
    for _absence, piece in record.displaced:
        # A night that runs into an absence is away too, unless it is no longer theirs.
        if piece.work in record.kept or piece.work in record.missed:
            days[piece.work.date].away = True
    planned = (*record.kept, *record.missed)
    done = set()
    for piece in record.attended:
        day, work = piece.work.date, piece.work
        duty = next((one for one in planned if stands_for(piece, one)), None)
        done.add(duty)
        if not (work is duty and piece.is_whole):
            colour = colours.get(work.code, Colour.GREY)
            look = look_of_work(work, zone, colour, piece.parts)
            # When a stand-in came would tell when a colleague went home.
            is_private = duty is None and not (detailed or work.other_duty)
            days[day].notes.append(
                _("Worked: %(shift)s") % {"shift": look.name} if is_private else say_worked(look)
            )
            if duty is None and look.code not in {one.code for one in days[day].added}:
                days[day].added.append(look)
    for duty in (duty for duty in planned if duty not in done):
        days[duty.date].struck.add(duty.code)
        if duty not in record.missed:
            days[duty.date].notes.insert(0, say_not_worked(duty.name))
    for departure in days.values():
        if departure.away and not detailed:
            departure.notes.clear()
