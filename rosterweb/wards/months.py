"""Released migrations name this field. Nothing else uses it."""

from typing import Any

from rosterweb.wards.period_field import PeriodField


class MonthField(PeriodField):
    def db_type(self, connection: Any) -> str:
        return "varchar(7)"
