"""The ready-made rules. To add one, add an entry to the table: nothing else needs to know.

An entry is a rule of `docs/rules.md`, and the fields of the rule form that are asked up front.
A value that is a function is called with the first day of the next period and the ward's week.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import Any

from django.utils.translation import gettext_lazy as _

from rosterweb.rules import topics
from rosterweb.rules.healthy import healthy_words
from rosterweb.rules.language import Rule, shape_of
from rosterweb.rules.weekends import usual_weekend, weekday_keys
from rosterweb.wards.models import Weekday
from rosterweb.wards.weeks import Week, weekend_length

Asks = dict[str, Any]
DAYS_A_MONTH = 30


@dataclass(frozen=True)
class ReadyMade:
    key: str
    title: Any
    rule: Rule
    # The names of fields, each with its label here, or None for its usual one.
    asks: Asks | Callable[[Week], Asks] = field(default_factory=dict)
    help: Any = ""
    # The rule's sentence, where the one made from its parts would be clumsy.
    says: Any = ""
    # The code and name of a duty outside the numbers, which is made if the ward lacks it.
    duty: tuple[str, Any] | None = None

    def asked(self, week: Week) -> Asks:
        return self.asks(week) if callable(self.asks) else self.asks

    def starting(self, first_day: date, week: Week) -> Rule:
        def filled(value: Any) -> Any:
            if isinstance(value, dict):
                return {key: filled(inner) for key, inner in value.items()}
            if isinstance(value, list):
                return list(map(filled, value))
            return value(first_day, week) if callable(value) else value

        rule: Rule = filled(self.rule)
        return rule


def scaled_to(weeks: int, rule: Rule) -> Rule:
    """The table's limits for a period are those of a month."""
    if rule["form"] != "count" or "per" in rule:
        return rule
    step = 60 if rule.get("unit") == "minutes" else 1
    share = weeks * 7 / DAYS_A_MONTH / step
    limits = (key for key in ("min", "max") if rule.get(key))
    return rule | {key: max(1, round(rule[key] * share)) * step for key in limits}


def own_words(rule: Rule) -> str | None:
    shape = shape_of(rule)
    known = (one for one in READY_MADE.values() if one.says and shape_of(one.rule) == shape)
    return healthy_words(rule) or next((str(one.says) for one in known), None)


def _next(weekday: int, day: date) -> str:
    return (day + timedelta(days=(weekday - day.weekday()) % 7)).isoformat()


def _first_week(day: date, week: Week) -> str:
    return _next(week.starts, day)


def _first_weekend(day: date, week: Week) -> str:
    return _next(week.weekend[0], day)


def _on(month: int, day: int, years_on: int = 0) -> Callable[[date, Week], str]:
    return lambda today, _week: date(today.year + years_on, month, day).isoformat()


def _with_night_before(_day: date, week: Week) -> dict[str, str]:
    return dict.fromkeys(weekday_keys(week, -1), "night") | usual_weekend(week)


def _ask_days_beside(week: Week) -> Asks:
    beside = weekday_keys(week, -1, weekend_length(week.weekend))
    return MOST | {f"weekend_{day}": None for day in beside}


def _ask_first_weekend(week: Week) -> Asks:
    label = _("%(weekday)s of the first free weekend")
    return {"first_date": label % {"weekday": Weekday(week.weekend[0]).label}}


def _count(**keys: object) -> Rule:
    return {"form": "count", **keys}


def _hours(most: float, **keys: object) -> Rule:
    return _count(unit="minutes", max=round(most * 60), **keys)


def _run(**keys: object) -> Rule:
    return {"form": "run", **keys}


def _never(*sequences: list[Any], **keys: object) -> Rule:
    return {"form": "pattern", "sequences": list(sequences), **keys}


def _rest(hours: int, **keys: object) -> Rule:
    return {"form": "rest", "minutes": hours * 60, **keys}


def _cover(**keys: object) -> Rule:
    return {"form": "cover", **keys}


def _pair(together: str, **keys: object) -> Rule:
    return {"form": "pair", "together": together, **keys}


def _months(months: int) -> dict[str, Any]:
    return {"months": months, "from": _on(1, 1)}


R = ReadyMade
MOST, LEAST, RANGE = {"max": None}, {"min": None}, {"min": None, "max": None}
SHIFT = {"of": _("Shift")}
BLOCKS = {"length": _("Months"), "since": None}
LAW = _("Check this against the law and the agreements that bind your ward.")

# fmt: off
ARRANGEMENTS = (
    R("never-on", _("Never on a weekday"), _count(max=0, dates={"weekdays": ["wed"]}),
      {"weekdays": _("Never works on")},
      _("No shift starts on these days. A night from the day before can still end on one, "
        "and an office or study day can still be given.")),
    R("alternate-weekends", _("Alternate weekends"),
      _count(max=0, dates={"on": "weekends", "from": _first_weekend, "every_weeks": 2}),
      _ask_first_weekend),
    R("office-days", _("Fixed office days"),
      _count(of="other_duty", per="day", min=1, dates={"on": "workdays"}),
      {"of": _("Duty"), "weekdays": _("Every week on")},
      _("Tick no weekday for every working day. They count as hours, but not towards cover. "
        "Leave, bank holidays and their study days are left out."),
      duty=("O", _("Office day"))),
    R("study-day", _("Study days"), _count(of="other_duty", per="day", min=1, dates={"list": []}),
      {"of": _("Duty"), "listed": _("On these dates")},
      _("They count as hours, but not towards cover."), duty=("S", _("Study day"))),
    R("nights-only", _("Nights only"), _count(of="day", max=0), {},
      _("They keep their hours, and take no part in sharing out nights.")),
    R("mostly-nights", _("Mostly nights, by agreement"),
      {"form": "switch", "key": "share_nights", "value": False}, {},
      _("They take no part in sharing out nights, so extra nights do not cost them hours.")),
    R("home-shift", _("A home shift"), _count(of={"other_than": []}, max=0, weight=2),
      {"of": _("Home shift")}, _("Other shifts are given only where they are needed.")),
    R("no-nights", _("No nights"), _count(of="night", max=0), {"weekdays": _("Only on")},
      _("Tick no weekday for no nights at all.")),
)

TOPICS: dict[Any, tuple[ReadyMade, ...]] = {
    topics.NIGHTS: (
        R("night-blocks", _("Nights come in blocks"), _run(of="night", min=2, max=3, weight=4),
          RANGE),
        R("nights-a-month", _("Most nights in a period"),
          _count(of="night", max=4, weight=2), MOST),
        R("nights-in-7-days", _("Most nights in any 7 days"),
          _count(of="night", per={"days": 7}, max=4), MOST),
        R("off-after-nights", _("Two days off after nights"),
          _never(["night", ["day", "other_duty"]], ["night", "free", "duty"], weight=4)),
        R("night-off-day", _("No night, day off, then a daytime shift"),
          _never(["night", "free", "day"], weight=2), {"sequences": None}),
        R("rest-after-night", _("Rest after a night"), _rest(24, after="night"), {"rest": None},
          _("A rest longer than the gap between two nights rules out nights in a row.")),
    ),
    topics.HOURS: (
        R("hours-a-week", _("Most hours in a week"), _hours(48, per="week"), MOST),
        R("hours-a-month", _("Most hours in a period"), _hours(170, weight=2), MOST),
        R("hours-a-fortnight", _("Hours in each fortnight"),
          _hours(80, per={"weeks": 2, "from": _first_week}), RANGE | {"since": None}),
        R("daily-rest", _("Rest between shifts"), _rest(11), {"rest": None}),
        R("rest-by-shift", _("Rest after a long shift, or a certain one"),
          _rest(24, after={"over_minutes": 720}), {"rest": None, "after": None}),
        R("weekly-rest", _("Unbroken rest each week"), _rest(35, per="week"), {"rest": None}),
    ),
    topics.DAYS: (
        R("days-running", _("Most working days in a row"), _run(max=5), MOST,
          _("Add it twice to say “never 6, and 5 only reluctantly”.")),
        R("no-single-days", _("No single working days"), _run(of="duty", min=2, weight=2)),
        R("no-single-days-off", _("No single days off"), _run(of="free", min=2, weight=2)),
        R("longest-break", _("Most days off in a row"), _run(of="off", max=4, weight=2), MOST),
        R("shift-blocks", _("A shift comes in blocks"), _run(of=[], min=2, max=4, weight=2),
          SHIFT | RANGE),
        R("shifts-a-week", _("Shifts in each week"),
          _count(unit="shifts", per="week", min=4, max=5), RANGE),
        R("shifts-a-month", _("How many of one shift in a period"), _count(of=[], min=2, weight=2),
          SHIFT | RANGE),
        R("days-off", _("Days off in a period"), _count(of="free", min=11), RANGE),
        R("succession", _("One shift never follows another"), _never([[], []]),
          {"sequences": None}),
        R("forwards", _("Shifts rotate forwards"), _never(["work", "earlier"], weight=2)),
        R("same-shift", _("The same shift from one day to the next"),
          _never(["work", "different"], weight=1),
          says=_("no change of shift from one day to the next")),
        R("team-home-shift", _("A team's home shift"),
          _count(of={"other_than": []}, max=0, weight=1, who={}), {"of": _("Home shift")}),
    ),
    topics.WEEKENDS: (
        R("whole-weekends", _("Whole weekends"),
          _never(["duty", "free"], ["free", "duty"], dates={"on": "weekend_starts"}, weight=2)),
        R("free-weekends", _("Free weekends in a period"),
          _count(unit="free_weekends", min=1, weight=2), LEAST),
        R("weekends-a-month", _("Most weekends in a period"), _count(unit="weekends", max=2), MOST),
        R("weekends-running", _("Most weekends in a row"), _run(unit="weekends", max=1), MOST),
        R("long-weekends", _("Most weekends, counting the night before or the day after"),
          _count(unit="weekends", weekend=_with_night_before, max=2), _ask_days_beside),
        R("weekend-days-off", _("Weekend days off in a period"),
          _count(of="free", dates={"on": "weekends"}, min=4), LEAST),
        R("night-before-weekend", _("No night before a free weekend"),
          _never(["night", "free", "free"], dates={"on": "weekend_eves"}, weight=2),
          says=_("no night before a free weekend")),
        R("christmas", _("Only one of Christmas and New Year"),
          _count(max=1, dates={"list": [_on(12, 25), _on(1, 1, 1)]},
                 per={"from": _on(12, 24), "to": _on(1, 2, 1)}, yearly=True),
          MOST | {"listed": None, "since": None, "until": None},
          _("The same dates count in every year.")),
    ),
    topics.TEAM: (
        R("least-of-group", _("At least so many of a group on each shift"), _cover(min=1, who={}),
          LEAST | {"on": None}, _("Add it twice to say “2 if possible, and never none”.")),
        R("most-of-group", _("At most so many of a group on each shift"), _cover(max=1, who={}),
          MOST | {"on": None}),
        R("span", _("People on duty between two times"),
          _cover(min=4, max=5, **{"from": "22:00", "to": "06:00"}),
          RANGE | {"opens": None, "closes": None}),
        R("apart", _("Two people never work together"), _pair("never")),
        R("together", _("Two people always work together"), _pair("always")),
        R("tutor", _("A student works only when the tutor does"), _pair("one_way", weight=4),
          {"first": _("Student"), "second": _("Tutor")}),
    ),
    topics.LAW: (
        R("eu-average", _("EU: 48 hours a week, on average over 4 months"),
          _hours(48, average="week", per=_months(4)), MOST | BLOCKS, LAW),
        R("uk-average", _("UK: 48 hours a week, on average over 17 weeks"),
          _hours(48, average="week", per={"days": 119}), MOST, LAW),
        R("lt-7-days", _("Lithuania: 52 hours in any 7 days"), _hours(52, per={"days": 7}),
          MOST, LAW),
        R("lt-average", _("Lithuania: 48 hours a week, on average over 3 months"),
          _hours(48, average="week", per=_months(3)), MOST | BLOCKS, LAW),
        R("lt-6-in-7", _("Lithuania: at most 6 days in 7"),
          _count(of="duty", per={"days": 7}, max=6), MOST, LAW),
        R("lt-long-shift", _("Lithuania: 24 hours' rest after a shift of over 12"),
          _rest(24, after={"over_minutes": 720}), {"rest": None}, LAW),
        R("de-sundays", _("Germany: 15 free Sundays a year"),
          _count(of="free", dates={"weekdays": ["sun"]}, per=_months(12), min=15), LEAST, LAW),
        R("pl-norm", _("Poland: 7 h 35 min a day, less for a holiday on a Saturday"),
          _count(unit="minutes", max=455, average="norm_day", per=_months(3)), MOST | BLOCKS, LAW),
    ),
}
# fmt: on

READY_MADE = {one.key: one for listed in (ARRANGEMENTS, *TOPICS.values()) for one in listed}
