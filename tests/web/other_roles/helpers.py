"""The factories' ward with one in charge by day, an assistant's place and an office day."""

from dataclasses import dataclass
from datetime import date, time

from rosterweb.wards.charge import charge_role_of
from rosterweb.wards.models import Cover, Nurse, Ward
from tests.web.factories import MARCH, make_nurse, rotating_rows

CHARGE, OFFICE_DAY, FILLED_DAY, ASSISTANTS_DAY = "in-charge", 3, 10, 20


@dataclass
class Mixed:
    ward: Ward
    rows: list
    # A general nurse with only an office day, and a day in the assistant's place.
    spare: Nurse
    assistant: Nurse

    def holder(self, day, role, code="D"):
        key = next(
            r["nurse"] for r in self.rows if (r["role"], r["shifts"][day - 1]) == (role, code)
        )
        return next(nurse for nurse in self.ward.nurses.all() if nurse.key == key)


def mix_roles(ward, period=MARCH):
    general, day = ward.roles.get(), ward.shifts.get(code="D")
    hca = ward.roles.create(code="hca", name="Care assistant")
    general.substitutions.create(fills=hca, cost=2)
    general.substitutions.create(fills=charge_role_of(general)).except_shifts.add(
        ward.shifts.get(code="N")
    )
    ward.shifts.create(code="O", name="Office", start=time(9), end=time(15), other_duty=True)
    for number in (FILLED_DAY, ASSISTANTS_DAY):
        Cover.objects.create(shift=day, role=hca, count=1, date=period.dates[number - 1])
    cells = {}
    for row in rotating_rows(ward, period):
        for index, code in enumerate(row["shifts"]):
            is_taken = any((role, at) == (CHARGE, index) for _nurse, role, at in cells)
            if code:
                role = CHARGE if code == "D" and not is_taken else "general"
                cells[row["nurse"], role, index] = code
    spare, assistant = make_nurse(ward, "Spare"), make_nurse(ward, "Helper", role=hca)
    cells[spare.key, "general", OFFICE_DAY - 1] = "O"
    cells[spare.key, "hca", FILLED_DAY - 1] = cells[assistant.key, "hca", ASSISTANTS_DAY - 1] = "D"
    rows = [
        {
            "nurse": nurse.key,
            "role": role,
            "shifts": [cells.get((nurse.key, role, index)) for index in range(period.days)],
        }
        for nurse in ward.nurses.all()
        for role in (["hca"] if nurse == assistant else ["general", "hca", CHARGE])
    ]
    return Mixed(ward, rows, spare, assistant)


def give_second_position(mixed, day):
    """The spare nurse also works in theatre: an evening after their day shift."""
    ward = mixed.ward
    theatre = ward.roles.create(code="theatre", name="Theatre")
    evening = ward.shifts.create(code="E", name="Evening", start=time(16), end=time(19))
    Cover.objects.create(shift=evening, role=theatre, count=1, date=day)
    mixed.spare.contracts.create(role=theatre, fte="0.1", starts_on=date(2020, 1, 1))
    shifts = ["E" if at == day.day else None for at in range(1, len(mixed.rows[0]["shifts"]) + 1)]
    mixed.rows.append({"nurse": mixed.spare.key, "role": "theatre", "shifts": shifts})


def work_of(rows, nurse, day):
    """By role."""
    own = (row for row in rows if row["nurse"] == nurse.key)
    return {row["role"]: code for row in own if (code := row["shifts"][day - 1])}


def with_work(rows, nurse, day, **by_role):
    def changed(row):
        code = by_role.get(row["role"].replace("-", "_"))
        return row | {"shifts": [*row["shifts"][: day - 1], code, *row["shifts"][day:]]}

    return [changed(row) if row["nurse"] == nurse.key else row for row in rows]


def shifts_in(rows):
    return {
        (row["nurse"], row["role"], day, code)
        for row in rows
        for day, code in enumerate(row["shifts"], 1)
        if code
    }
