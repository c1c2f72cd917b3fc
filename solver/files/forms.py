"""One entry of a `list` of rules."""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple, get_args

from solver.clock import MINUTES_A_DAY, minute_of_day, minutes_until
from solver.files.conditions import Conditions
from solver.files.dates import period_of, read_dates, read_windows
from solver.files.fields import MAX_COUNT, MAX_MINUTES, MAX_WEIGHT, Field, quote
from solver.files.groups import Group, Groups
from solver.rules import (
    WEEKEND_UNITS,
    Average,
    Condition,
    Count,
    Day,
    GroupCover,
    NurseRule,
    Objective,
    Pair,
    Pattern,
    Rest,
    Run,
    TeamRule,
    Together,
    Unit,
    WeeklyRest,
    Window,
)
from solver.ward import Ward

MAX_SEQUENCES, MAX_STEPS = 16, 14
MAX_RUN_DAYS, MAX_RUN_WEEKENDS = 62, 13
MAX_REST_MINUTES = 7 * MINUTES_A_DAY

_COMMON_KEYS = ("form", "name", "weight", "objective")
_GROUP_KEYS = ("who", "except")
_KEYS = {
    "count": ("unit", "of", "weekend", "min", "max", "dates", "per", "average", "carried"),
    "run": ("unit", "of", "weekend", "min", "max"),
    "pattern": ("sequences", "dates"),
    "rest": ("minutes", "after", "before", "per"),
    "cover": ("min", "max", "on", "across", "from", "to", "dates"),
    "pair": ("nurses", "together", "on", "dates"),
}
_RELATIONS = ("earlier", "different")
# Programs tell these violations and unmet wishes apart by name.
_RESERVED_NAMES = (
    *(f"H{number}" for number in range(1, 10)),
    *("contract", "hours", "leave", "pin", "day_off", "spared", "unwanted", "preferred"),
    *("for_shift", "against_shift", "other_role"),
)

# The fields that every `Rule` has.
Common = dict[str, Any]


class Listed(NamedTuple):
    """A rule, and the nurses that it binds."""

    rule: NurseRule | TeamRule
    people: frozenset[str]


class Forms:
    """Reads rules for one ward."""

    def __init__(self, ward: Ward, conditions: Conditions, groups: Groups) -> None:
        self._ward, self._conditions, self._groups = ward, conditions, groups

    def read(self, entry: Field, within: frozenset[str]) -> Listed:
        """`within` are the nurses whose list this is."""
        form = entry.record()["form"].one_of(_KEYS, "a form of rule")
        if form in ("pattern", "pair") and "square" in entry:
            raise entry["square"].error(f"has no effect on a {form}, whose amount is always 1")
        entry.record((*_COMMON_KEYS, "square", *_KEYS[form], *_GROUP_KEYS * (form != "pair")))
        common, group = _common(entry, form), self._groups.read(entry, within)
        if form == "cover":
            return Listed(self._cover(entry, common, group), group.people)
        readers: dict[str, Callable[[Field, Common], NurseRule | TeamRule]] = {
            "count": self._count,
            "run": self._run,
            "pattern": self._pattern,
            "rest": self._rest,
            "pair": self.pair,
        }
        return Listed(readers[form](entry, common), group.people)

    def _count(self, entry: Field, common: Common) -> Count:
        unit: Unit = entry["unit"].otherwise("days").one_of(get_args(Unit), "a unit")
        highest = MAX_MINUTES if unit == "minutes" else MAX_COUNT
        windows, rolling = read_windows(entry["per"], self._ward)
        subject = self._subject(entry, unit)
        # A weekend is dated by its first day, which may lie just before a window.
        early = subject["week"].reach
        reach = Window(windows[0].first - early, windows[-1].last) if windows else Window(1, 0)
        if entry["carried"].given and not (
            isinstance(entry["per"].value, dict) and "to" in entry["per"]
        ):
            raise entry["carried"].error("needs a per with from and to")
        average = entry["average"]
        return Count(
            **common,
            **subject,
            **_limits(entry, highest),
            windows=windows,
            rolling=rolling,
            dates=read_dates(entry["dates"], self._ward, reach),
            average=average.one_of(get_args(Average), "an average") if average.given else None,
            carried=entry["carried"].optional_integer(highest),
        )

    def _run(self, entry: Field, common: Common) -> Run:
        units: tuple[Any, ...] = ("days", *WEEKEND_UNITS)
        unit = entry["unit"].otherwise("days").one_of(units, "a unit of a run")
        highest = MAX_RUN_DAYS if unit == "days" else MAX_RUN_WEEKENDS
        return Run(**common, **self._subject(entry, unit), **_limits(entry, highest))

    def _subject(self, entry: Field, unit: Unit) -> dict[str, Any]:
        """What a count or a run looks for."""
        of_weekends, conditions = unit in WEEKEND_UNITS, self._conditions
        if (stray := entry["of" if of_weekends else "weekend"]).given:
            raise stray.error(f"does not go with the unit {unit}")
        of = entry["of"].otherwise("duty" if unit == "minutes" else "work")
        week, weekend = conditions.read_weekend(entry["weekend"])
        return {
            "unit": unit,
            "of": conditions.read(of) if unit == "days" else conditions.read_shifts(of),
            "weekend": weekend if of_weekends else (),
            "week": week,
        }

    def _pattern(self, entry: Field, common: Common) -> Pattern:
        sequences = [
            sequence
            for listed in entry["sequences"].some_entries(MAX_SEQUENCES)
            for sequence in self._sequences(listed.some_entries(MAX_STEPS))
        ]
        dates = self._dates(entry, days_before=MAX_STEPS)
        return Pattern(**common, sequences=tuple(dict.fromkeys(sequences)), dates=dates)

    def _sequences(self, steps: list[Field]) -> list[tuple[Condition, ...]]:
        for index, step in enumerate(steps):
            if step.value in _RELATIONS:
                if (index, len(steps)) != (1, 2):
                    raise step.error(f"{quote(step.value)} must be the second of two steps")
                return [*self._conditions.after(self._conditions.read_shifts(steps[0]), step.value)]
        return [tuple(map(self._conditions.read, steps))]

    def _rest(self, entry: Field, common: Common) -> Rest | WeeklyRest:
        minutes = entry["minutes"].integer(MAX_REST_MINUTES)
        if entry["per"].given:
            entry["per"].one_of(("week",), "a window of a rest")
            if entry["after"].given or entry["before"].given:
                raise entry["per"].error("does not go with after or before")
            return WeeklyRest(**common, minutes=minutes)
        after, before = (
            self._conditions.read_shifts(entry[key].otherwise("duty"))
            for key in ("after", "before")
        )
        return Rest.between(after, before, **common, minutes=minutes)

    def _cover(self, entry: Field, common: Common, group: Group) -> GroupCover:
        has_span = entry["from"].given or entry["to"].given
        if has_span + entry["on"].given + entry["across"].given > 1:
            raise entry.error("takes only one of on, across, and from with to")
        scope: Literal["each", "across", "span"] = "across" if entry["across"].given else "each"
        span = (0, 0)
        if has_span:
            start, end = entry["from"].clock_time(), entry["to"].clock_time(is_end=True)
            opens = minute_of_day(start)
            scope, span = "span", (opens, opens + minutes_until(start, end))
        shifts = entry["across" if scope == "across" else "on"].otherwise("work")
        return GroupCover(
            **common,
            **_limits(entry, MAX_COUNT),
            people=group.people,
            who=group.label,
            scope=scope,
            shifts=self._conditions.read_shifts(shifts),
            span=span,
            dates=self._dates(entry, days_before=1),
        )

    def pair(self, entry: Field, common: Common) -> Pair:
        first, second = map(self._groups.read_nurse, entry["nurses"].two_entries("nurse ids"))
        if first == second:
            raise entry["nurses"].error("must be two different nurses")
        return Pair(
            **common,
            first=first,
            second=second,
            together=entry["together"].one_of(get_args(Together), "a kind of pair"),
            shifts=self._conditions.read_shifts(entry["on"].otherwise("work")).codes,
            dates=self._dates(entry, days_before=0),
        )

    def _dates(self, entry: Field, days_before: int) -> frozenset[Day] | None:
        first, last = period_of(self._ward)
        return read_dates(entry["dates"], self._ward, Window(first - days_before, last))


def _common(entry: Field, form: str) -> Common:
    name = entry["name"].otherwise(form).identifier()
    if name in _RESERVED_NAMES:
        raise entry["name"].error(f"{quote(name)} is the name of a built-in rule; choose another")
    usual = "cover" if form == "cover" else "patterns"
    common = {
        "name": name,
        "is_named": entry["name"].given,
        "weight": entry["weight"].optional_integer(MAX_WEIGHT, least=1),
        "square": entry["square"].otherwise(False).boolean(),
        "objective": entry["objective"]
        .otherwise(usual)
        .one_of(get_args(Objective), "an objective that a rule can add to"),
    }
    if common["weight"] is None and (common["square"] or entry["objective"].given):
        raise entry["weight"].error("is missing; a rule with square or objective needs one")
    return common


def _limits(entry: Field, highest: int) -> dict[str, Any]:
    least, most = entry["min"].optional_integer(highest), entry["max"].optional_integer(highest)
    if least is None and most is None:
        raise entry.error("needs min or max")
    if least is not None and most is not None and least > most:
        raise entry["min"].error(f"{least} is above max, {most}")
    return {"least": least or 0, "most": most}
