from datetime import date

from rosterweb.rosters.publishing import publish_roster
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.charge import charge_role_of
from rosterweb.wishes.models import Leave
from tests.web.factories import MARCH, rotating_rows


def march(day):
    return date(2027, 3, day)


def publish(ward, period=MARCH, rows=None, **options):
    return publish_roster(ward, period, rows or rotating_rows(ward, period), by=None, **options)


def give_leave(nurse, first, last=None, kind="annual", status=Leave.Status.APPROVED):
    kind = nurse.ward.absence_kinds.get(key=kind)
    return nurse.leave.create(kind=kind, first_day=first, last_day=last or first, status=status)


def entry_of(nurse, period=MARCH):
    """The nurse as today's ward file has them."""
    nurses = build_ward_file(nurse.ward, period)["nurses"]
    return next((entry for entry in nurses if entry["id"] == nurse.key), None)


def who_has(ward, rows, day, code):
    """The first nurse with that shift, or with the day off if `code` is None."""
    key = next(row["nurse"] for row in rows if row["shifts"][day - 1] == code)
    return next(nurse for nurse in ward.nurses.all() if nurse.key == key)


def with_cell(rows, nurse, day, code):
    return [
        row | {"shifts": [*row["shifts"][: day - 1], code, *row["shifts"][day:]]}
        if row["nurse"] == nurse.key
        else row
        for row in rows
    ]


def publish_with_charge(ward):
    """Each nurse is in charge on their nights, and on the first of their two days."""
    general = ward.roles.get(code="general")
    general.substitutions.create(fills=charge_role_of(general))
    rows = []
    for index, row in enumerate(rotating_rows(ward)):
        leads = [(day.toordinal() + index) % 8 != 1 for day in MARCH.dates]
        for role, part in (("general", False), ("in-charge", True)):
            cells = zip(row["shifts"], leads, strict=True)
            rows.append(
                row | {"role": role, "shifts": [c if lead == part else None for c, lead in cells]}
            )
    return publish(ward, rows=rows)
