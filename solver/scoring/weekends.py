"""Whether a nurse's weekends are worked or free. Each is known by its Saturday."""

from solver.rules import Count, Day, Run, saturdays_between
from solver.scoring.schedule import Schedule
from solver.text import Text, gettext_noop

_LABELS = {"weekends": gettext_noop("weekends"), "free_weekends": gettext_noop("free weekends")}


def what_is_counted(rule: Count | Run) -> Text:
    return Text(_LABELS[rule.unit]) if rule.weekend else rule.of.several


def days_of(rule: Count | Run, saturday: Day) -> list[Day]:
    return [saturday + offset for offset, _ in rule.weekend]


def worked_days(schedule: Schedule, rule: Count | Run, saturday: Day) -> list[Day]:
    """The dates that make the weekend a worked one."""
    return [
        saturday + offset
        for offset, condition in rule.weekend
        if saturday + offset in schedule.matches(condition)
    ]


def is_known(schedule: Schedule, rule: Count | Run, saturday: Day) -> bool:
    return all(day in schedule.known for day in days_of(rule, saturday))


def weekend_matches(schedule: Schedule, rule: Count | Run, saturday: Day) -> bool | None:
    """Whether it is the kind of weekend that the rule looks for. None if that is not known."""
    if worked_days(schedule, rule, saturday):
        return rule.unit == "weekends"
    return rule.unit == "free_weekends" if is_known(schedule, rule, saturday) else None


def count_shared_weekends(schedule: Schedule) -> int:
    """Those that `weekend_spread` counts."""
    period = schedule.period
    worked = {stint.day for stint in schedule.stints if not stint.shift.other_duty}
    first_days = (
        saturday if saturday in worked else saturday + 1
        for saturday in saturdays_between(period[0] - 1, period[-1])
    )
    return sum(day in worked and day in period for day in first_days)
