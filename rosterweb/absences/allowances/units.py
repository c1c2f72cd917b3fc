"""The leave year, and amounts of leave."""

from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from rosterweb.absences.models import Allowance
from rosterweb.wards.periods import Period
from rosterweb.wards.wording import say_number
from rosterweb.wishes.wording import say_days


@dataclass(frozen=True)
class LeaveYear:
    # The calendar year in which it starts.
    number: int
    first_month: int

    @classmethod
    def of(cls, day: date, first_month: int) -> "LeaveYear":
        return cls(day.year - (day.month < first_month), first_month)

    def __str__(self) -> str:
        if self.first_month == 1:
            return str(self.number)
        return f"{self.number}/{(self.number + 1) % 100:02}"

    @property
    def first_day(self) -> date:
        return date(self.number, self.first_month, 1)

    @property
    def last_day(self) -> date:
        return Period.month(self.number + 1, self.first_month).eve

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1


@dataclass(frozen=True)
class Amount:
    """Hours, or days of a full-timer."""

    value: float
    unit: str

    def __str__(self) -> str:
        if self.unit == Allowance.Unit.DAYS:
            return say_days(self.value)
        return _("%(hours)s h") % {"hours": self.number}

    def __bool__(self) -> bool:
        return bool(round(self.value, 2))

    def __add__(self, other: "Amount") -> "Amount":
        return Amount(self.value + other.value, self.unit)

    def __neg__(self) -> "Amount":
        return Amount(-self.value, self.unit)

    def __sub__(self, other: "Amount") -> "Amount":
        return self + -other

    @property
    def number(self) -> str:
        return say_number(self.value)

    @property
    def is_negative(self) -> bool:
        return round(self.value, 2) < 0
