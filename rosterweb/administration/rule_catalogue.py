"""Every rule that a ward can state, in the words and groups in which an admin meets it."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from django.utils.translation import gettext_lazy as _

from rosterweb.wards.models import Shift

INHERIT, OFF, HARD, SOFT = "", "off", "hard", "soft"
OFF_LABEL, HARD_LABEL = _("Off"), _("Must hold")
WEEK_HOURS = 7 * 24
LONGEST_RUN = 14


class Kind(Enum):
    HOURS = auto()
    COUNT = auto()
    SWITCH = auto()
    SUCCESSIONS = auto()


@dataclass(frozen=True)
class Rule:
    """`key` is the rule's name in a ward file, and `shift` its inner key if it has one."""

    key: str
    label: Any
    kind: Kind
    unit: Any = ""
    least: int = 1
    most: int = LONGEST_RUN
    can_be_soft: bool = False
    help: Any = ""
    off_label: Any = OFF_LABEL
    on_label: Any = HARD_LABEL
    shift: str | None = None

    @property
    def name(self) -> str:
        return f"{self.key}-{self.shift}" if self.shift else self.key

    @property
    def modes(self) -> dict[str, Any]:
        modes = {OFF: self.off_label, HARD: self.on_label}
        return modes | {SOFT: _("Preferred")} if self.can_be_soft else modes

    def value_in(self, resolved: Any) -> Any:
        """The rule's value among the solver's resolved rules, or None where it is off."""
        value = getattr(resolved, self.key)
        if self.shift:
            return value.get(self.shift)
        return (value or None) if self.kind in (Kind.SWITCH, Kind.SUCCESSIONS) else value

    def mode_in(self, resolved: Any) -> str:
        if self.value_in(resolved) is None:
            return OFF
        return SOFT if self.key in resolved.soft else HARD

    def is_stated_in(self, rules: dict[str, Any]) -> bool:
        if self.shift:
            return self.shift in (rules.get(self.key) or {})
        return self.key in rules or self.key in (rules.get("soft") or {})


def _hours(key: str, label: Any, help: Any = "") -> Rule:
    return Rule(key, label, Kind.HOURS, _("hours"), most=WEEK_HOURS, help=help)


def _run(key: str, label: Any, unit: Any, help: Any = "") -> Rule:
    return Rule(key, label, Kind.COUNT, unit, can_be_soft=True, help=help)


HOURS_AND_REST = (
    _hours("max_week_minutes", _("Most hours in a week"), _("Unpaid breaks do not count.")),
    Rule(
        "rolling_week",
        _("The week for that limit"),
        Kind.SWITCH,
        off_label=_("Monday to Sunday"),
        on_label=_("Any 7 days in a row"),
    ),
    _hours(
        "min_rest_minutes",
        _("Least rest between shifts"),
        _("From the end of a shift to the start of one on a later day."),
    ),
    _hours(
        "weekly_rest_minutes",
        _("Least unbroken rest each week"),
        _("One rest of this length within every Monday to Sunday."),
    ),
)
NIGHTS = (
    Rule(
        "max_nights_in_7_days",
        _("Most nights in any 7 days"),
        Kind.COUNT,
        _("nights"),
        least=0,
        most=7,
        help=_("A night is a shift with at least 3 hours between 22:00 and 06:00."),
    ),
    _hours(
        "rest_after_night_minutes",
        _("Least rest after a night"),
        _("Turn this off to allow nights in a row."),
    ),
    _run("max_consecutive_nights", _("Most nights in a row"), _("nights")),
    Rule(
        "close_nights",
        _("Keep a nurse's nights apart"),
        Kind.SWITCH,
        help=_("Favours nights more than two days apart. Turn it off for nights in blocks."),
        on_label=_("On"),
    ),
)
DAYS_IN_A_ROW = (
    _run("max_consecutive_days", _("Most working days in a row"), _("days")),
    _run("min_consecutive_days", _("Least working days in a row"), _("days")),
    _run("min_consecutive_days_off", _("Least days off in a row"), _("days")),
)
WEEKENDS = (
    Rule(
        "max_weekends",
        _("Most weekends in a month"),
        Kind.COUNT,
        _("weekends"),
        least=0,
        most=6,
        can_be_soft=True,
        help=_("A weekend counts if a shift starts on its Saturday or Sunday."),
    ),
    Rule(
        "whole_weekends",
        _("Whole weekends"),
        Kind.SWITCH,
        can_be_soft=True,
        help=_("Both Saturday and Sunday, or neither."),
    ),
)
SUCCESSIONS = Rule(
    "forbidden_successions",
    _("Shifts that may not follow each other"),
    Kind.SUCCESSIONS,
    can_be_soft=True,
    help=_("From one day to the next, such as an early shift after a late one."),
)


def rule_groups(shifts: list[Shift]) -> list[tuple[Any, tuple[Rule, ...]]]:
    most_of_a_type = tuple(
        Rule(
            "max_shifts",
            _("Most “%(shift)s” shifts in a month") % {"shift": shift.name},
            Kind.COUNT,
            _("shifts"),
            least=0,
            most=31,
            shift=shift.code,
        )
        for shift in shifts
    )
    return [
        (_("Hours and rest"), HOURS_AND_REST),
        (_("Nights"), NIGHTS),
        (_("Days in a row"), DAYS_IN_A_ROW),
        (_("Weekends"), WEEKENDS),
        (_("Kinds of shift"), (SUCCESSIONS, *most_of_a_type)),
    ]
