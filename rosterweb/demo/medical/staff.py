"""Twenty-four made-up people, their contracts and their standing arrangements."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Any, NamedTuple

from rosterweb.wards.bank_holidays import holidays_between
from rosterweb.wards.models import Nurse, Skill, Ward
from rosterweb.wards.periods import Period

RN, HCA = "rn", "hca"
OFFICE, STUDY = "O", "S"
FULL_TIME_HOURS = 37.5

OFFICE_DAYS = {"form": "count", "of": OFFICE, "per": "day", "dates": {"on": "workdays"}, "min": 1}
ONLY_NIGHTS = {"form": "count", "of": "day", "max": 0}
NEVER_WEDNESDAYS = {"form": "count", "of": "work", "dates": {"weekdays": ["wed"]}, "max": 0}
ALTERNATE_WEEKENDS = {
    "form": "count",
    "dates": {"weekdays": ["sat", "sun"], "from": "2024-01-06", "every_weeks": 2},
    "max": 0,
}


class Person(NamedTuple):
    name: str
    role: str
    hours: float = FULL_TIME_HOURS
    senior: bool = False
    arrangement: dict[str, Any] | None = None


PEOPLE = (
    Person("Margaret Ashdown", RN, senior=True, arrangement=OFFICE_DAYS),
    Person("Grace Okonedo", RN, 34.5, senior=True, arrangement=ONLY_NIGHTS),
    Person("Hannah Birchall", RN, 30, senior=True, arrangement=NEVER_WEDNESDAYS),
    Person("Priya Nandakumar", RN, senior=True),
    Person("Thomas Elderfield", RN, senior=True),
    Person("Maricel Dalisay", RN, senior=True),
    Person("Siobhan Kerrigan", RN, senior=True),
    Person("Daniel Fairbrother", RN, senior=True),
    Person("Anju Thottathil", RN, senior=True),
    Person("Rachel Hollinshead", RN, senior=True),
    Person("Chloe Pennywell", RN),
    Person("Yusuf Karadeniz", RN),
    Person("Emily Thornbury", RN),
    Person("Bethan Llewellyn", RN),
    Person("Karen Woolcott", HCA, 30, arrangement=ALTERNATE_WEEKENDS),
    Person("Blessing Adeyinka", HCA),
    Person("Jordan Marlowe", HCA),
    Person("Agnieszka Wrobel", HCA),
    Person("Tracey Ledbetter", HCA),
    Person("Samuel Oakhurst", HCA),
    Person("Fatima Rahmani", HCA),
    Person("Lewis Cartmell", HCA),
    Person("Donna Greenhalgh", HCA, 34.5),
    Person("Megan Applegarth", HCA, 34.5),
)


def hire_staff(ward: Ward, today: date, senior: Skill) -> list[Nurse]:
    roles = {role.code: role for role in ward.roles.all()}
    nurses = []
    for number, person in enumerate(PEOPLE, 1):
        nurse = ward.nurses.create(
            staff_number=f"DEMO-M{number:02}",
            name=person.name,
            rules={"list": [person.arrangement]} if person.arrangement else {},
        )
        nurse.contracts.create(
            role=roles[person.role],
            fte=round(Decimal(person.hours / FULL_TIME_HOURS), 3),
            starts_on=(today - timedelta(days=3600 - 130 * number)).replace(day=1),
            # The manager is outside the numbers.
            all_shifts=person.arrangement != OFFICE_DAYS,
        )
        if person.senior:
            nurse.skills.add(senior)
        nurses.append(nurse)
    return nurses


def book_study_day(nurse: Nurse, period: Period) -> None:
    """On one of the period's Thursdays that is no bank holiday."""
    holidays = holidays_between(nurse.ward, period.first_day, period.last_day)
    day = [day for day in period.dates if day.weekday() == 3 and day not in holidays][-2]
    rule = {"form": "count", "of": STUDY, "per": "day", "dates": {"list": [str(day)]}, "min": 1}
    nurse.rules = {"list": [*nurse.rules.get("list", ()), rule]}
    nurse.save()
