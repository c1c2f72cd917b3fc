"""A setting whose latest value is on its own row, and whose former ones each have a last day."""

from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import Any, NamedTuple

from django.db.models import Manager, Model

from rosterweb.wards.models import Shift, Times, Ward
from rosterweb.wards.models.ward import WeekFields
from rosterweb.wards.periods import DAY

TIMES_FIELDS = tuple(field.name for field in Times._meta.fields)
WEEK_FIELDS = tuple(field.name for field in WeekFields._meta.fields)

# By the names of the former rows' fields.
Values = dict[str, Any]


class Spell(NamedTuple):
    """The first has no first day, and the latest no last day."""

    first_day: date | None
    last_day: date | None
    values: Values


@dataclass(frozen=True)
class Timeline:
    holder: Model
    formers: "Manager[Any]"
    # For each field of a former row, the holder's field.
    fields: dict[str, str]

    def spells(self) -> list[Spell]:
        """In order. Neighbours with the same values are one."""
        ends = [
            (row.until, {name: getattr(row, name) for name in self.fields})
            for row in self.formers.all()
        ]
        latest = {name: getattr(self.holder, own) for name, own in self.fields.items()}
        found: list[Spell] = []
        for until, values in (*ends, (None, latest)):
            if found and found[-1].values == values:
                found[-1] = found[-1]._replace(last_day=until)
            else:
                eve = found[-1].last_day if found else None
                found.append(Spell(eve + DAY if eve else None, until, values))
        return found

    def spell_on(self, day: date) -> Spell:
        return next(one for one in self.spells() if day <= (one.last_day or date.max))

    def put(self, values: Values, first: date, last: date | None = None) -> None:
        """These values replace whatever was to hold on these dates. Any others stay as they are."""
        eve, end = first - DAY, last or date.max
        inside = self.formers.filter(until__gt=eve, until__lt=end)
        untils = [*inside.values_list("until", flat=True), end]
        new = {until: self.spell_on(until).values | values for until in untils}
        kept = [until for until, later in pairwise(untils) if new[until] != new[later]]
        # Kept even if nothing differs: a published period follows the timeline from its first row.
        self.formers.get_or_create(until=eve, defaults=self.spell_on(eve).values)
        inside.exclude(until__in=kept).delete()
        for until in [*kept, last] if last else kept:
            self.formers.update_or_create(until=until, defaults=new[until])
        if not last:
            self.put_latest(values)

    def put_latest(self, values: Values) -> None:
        own = {self.fields[name]: values[name] for name in self.fields if name in values}
        for name, value in own.items():
            setattr(self.holder, name, value)
        self.holder.save(update_fields=own)


def week_timeline(ward: Ward) -> Timeline:
    fields = {"minutes": "full_time_week_minutes"} | {name: name for name in WEEK_FIELDS}
    return Timeline(ward, ward.former_weeks, fields)


def times_timeline(shift: Shift) -> Timeline:
    return Timeline(shift, shift.former_times, {name: name for name in TIMES_FIELDS})
