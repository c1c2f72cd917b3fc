"""A ward file's `weekend`, and the days that a rule's own `weekend` names."""

from collections.abc import Collection
from dataclasses import replace

from solver.files.fields import WEEKDAYS, Field, quote
from solver.week import USUAL_WEEKEND, Week

MAX_WEEKEND_DAYS = 3
MAX_RULE_WEEKEND_DAYS = 5


def parse_weekday(field: Field) -> int:
    return WEEKDAYS.index(field.one_of(WEEKDAYS, "a weekday"))


def parse_weekend(field: Field) -> tuple[int, ...]:
    """Its weekdays, in the order in which they come."""
    if not field.given:
        return USUAL_WEEKEND
    weekdays: list[int] = []
    for entry in field.some_entries(MAX_WEEKEND_DAYS):
        if (weekday := parse_weekday(entry)) in weekdays:
            raise entry.error(f"{quote(entry.value)} is listed twice")
        weekdays.append(weekday)
    for first in weekdays:
        running = [(first + offset) % 7 for offset in range(MAX_WEEKEND_DAYS)]
        if set(weekdays) <= set(running):
            return tuple(weekday for weekday in running if weekday in weekdays)
    raise field.error(_too_far_apart(MAX_WEEKEND_DAYS))


def place_weekend(field: Field, week: Week, weekdays: Collection[int]) -> tuple[Week, list[int]]:
    """The week whose weekends a rule counts, and how far each weekday is from their first day.

    The days lie as close together as they can, around the ward's weekend. If they have none of
    its days they are a weekend by themselves, or else a window could hold them and not count them.
    """
    if not weekdays:
        raise field.error("is empty; it needs at least one weekday")

    def is_apart(offsets: list[int]) -> bool:
        return set(week.offsets).isdisjoint(offsets)

    offsets = min(
        ([(day - week.weekend[0] + lead) % 7 - lead for day in weekdays] for lead in range(7)),
        key=lambda way: (max(way) - min(way), is_apart(way), max(map(abs, way))),
    )
    if max(offsets) - min(offsets) >= MAX_RULE_WEEKEND_DAYS:
        raise field.error(_too_far_apart(MAX_RULE_WEEKEND_DAYS))
    if not is_apart(offsets):
        return week, offsets
    own = tuple(weekday for _, weekday in sorted(zip(offsets, weekdays, strict=True)))
    return replace(week, weekend=own), [offset - min(offsets) for offset in offsets]


def _too_far_apart(most: int) -> str:
    return f"cannot be one weekend, as its days do not lie within {most} days running"
