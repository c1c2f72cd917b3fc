from typing import Any

from django.db import models

from rosterweb.wards.periods import Period


class PeriodField(models.Field):
    """A Period, stored as its text."""

    def db_type(self, connection: Any) -> str:
        return "varchar(21)"

    def from_db_value(self, value: str | None, *_: Any) -> Period | None:
        return self.to_python(value)

    def to_python(self, value: Period | str | None) -> Period | None:
        return Period.parse(value) if isinstance(value, str) else value

    def get_prep_value(self, value: Period | str | None) -> str | None:
        return None if value is None else str(value)
