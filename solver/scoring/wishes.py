"""The wishes of one nurse that a roster leaves unmet, and their shifts in other roles."""

from collections.abc import Iterator
from datetime import date

from solver.scoring.results import UnmetWish
from solver.scoring.schedule import Schedule, Stint
from solver.text import Text, gettext_noop
from solver.ward import ShiftWish

_TEMPLATES = {
    "day_off": gettext_noop("%(nurse)s wished to be free on %(date)s, but works %(shift)s."),
    "spared": gettext_noop("%(nurse)s was to be spared %(date)s this time, but works %(shift)s."),
    "unwanted": gettext_noop("%(nurse)s would rather not work %(shift)s, but has it on %(date)s."),
    "preferred": gettext_noop("%(nurse)s prefers %(wished)s on %(date)s, but has %(shift)s."),
    "for_shift": gettext_noop("%(nurse)s wished for %(wished)s on %(date)s, but does not have it."),
    "against_shift": gettext_noop(
        "%(nurse)s wished not to have %(shift)s on %(date)s, but has it."
    ),
}
_WISHED_TO_WORK = gettext_noop("%(nurse)s wished to work on %(date)s, but is off.")
_OTHER_ROLE = gettext_noop("%(nurse)s fills a place as %(role)s on %(shift)s on %(date)s.")


def find_unmet_wishes(schedule: Schedule) -> Iterator[UnmetWish]:
    for stint in schedule.own:
        yield from _standing_wishes(schedule, stint)
    for wish in schedule.nurse.shift_wishes:
        yield from _dated_wish(schedule, wish)


def find_other_roles(schedule: Schedule) -> Iterator[UnmetWish]:
    nurse = schedule.nurse
    costs = {role: cost for held in nurse.positions for role, cost in held.other_roles.items()}
    for stint in schedule.own if costs else ():
        if cost := costs.get(stint.role):
            values = {"role": stint.role, "shift": stint.shift.name, "date": stint.date}
            message = Text(_OTHER_ROLE, {"nurse": nurse.name, **values})
            yield UnmetWish("other_role", stint.date, cost, message, "cover")


def _standing_wishes(schedule: Schedule, stint: Stint) -> Iterator[UnmetWish]:
    ward, nurse, shift = schedule.ward, schedule.nurse, stint.shift
    preferred = nurse.preferred_shifts.get(stint.date.weekday(), shift.code)
    if preferred != shift.code and ward.is_working_day(stint.date):
        wished = ward.shift_by_code[preferred].name
        yield _unmet(schedule, "preferred", stint.date, 1, shift=shift.name, wished=wished)
    if shift.code in nurse.unwanted_shifts:
        yield _unmet(schedule, "unwanted", stint.date, 1, shift=shift.name)
    for day in stint.span.touches:
        if day in nurse.days_off:
            yield _unmet(schedule, "day_off", day, 1, shift=shift.name)


def _dated_wish(schedule: Schedule, wish: ShiftWish) -> Iterator[UnmetWish]:
    if wish.shift is None and not wish.want:
        kind = "spared" if wish.spared else "day_off"
        for stint in schedule.own:
            if wish.date in stint.span.touches:
                yield _unmet(schedule, kind, wish.date, wish.weight, shift=stint.shift.name)
        return
    day = (wish.date - schedule.ward.start).days
    started = {row[day] for row in schedule.rows.values()} - {None}
    if wish.shift is None:
        if not started:
            yield _unmet(schedule, "for_shift", wish.date, wish.weight, template=_WISHED_TO_WORK)
    elif wish.want != (wish.shift in started):
        name = schedule.ward.shift_by_code[wish.shift].name
        kind = "for_shift" if wish.want else "against_shift"
        yield _unmet(schedule, kind, wish.date, wish.weight, shift=name, wished=name)


def _unmet(
    schedule: Schedule, kind: str, day: date, weight: int, template: str = "", **values: str
) -> UnmetWish:
    nurse = schedule.nurse
    message = Text(template or _TEMPLATES[kind], {"nurse": nurse.name, "date": day, **values})
    return UnmetWish(kind, day, weight * nurse.wish_weight, message)
