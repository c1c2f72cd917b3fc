"""Whether a nurse's weekends are worked or free. Each is known by its first day."""

from solver.rules import Count, Day, Run
from solver.scoring.schedule import Schedule
from solver.text import Text, gettext_noop

_LABELS = {"weekends": gettext_noop("weekends"), "free_weekends": gettext_noop("free weekends")}


def what_is_counted(rule: Count | Run) -> Text:
    return Text(_LABELS[rule.unit]) if rule.weekend else rule.of.several


def days_of(rule: Count | Run, weekend: Day) -> list[Day]:
    return [weekend + offset for offset, _ in rule.weekend]


def worked_days(schedule: Schedule, rule: Count | Run, weekend: Day) -> list[Day]:
    """The dates that make the weekend a worked one."""
    return [
        weekend + offset
        for offset, condition in rule.weekend
        if weekend + offset in schedule.matches(condition)
    ]


def is_known(schedule: Schedule, rule: Count | Run, weekend: Day) -> bool:
    return all(day in schedule.known for day in days_of(rule, weekend))


def weekend_matches(schedule: Schedule, rule: Count | Run, weekend: Day) -> bool | None:
    """Whether it is the kind of weekend that the rule looks for. None if that is not known."""
    if worked_days(schedule, rule, weekend):
        return rule.unit == "weekends"
    return rule.unit == "free_weekends" if is_known(schedule, rule, weekend) else None


def count_shared_weekends(schedule: Schedule) -> int:
    """Those that `weekend_spread` counts: the ones whose first worked day is in the period."""
    period, week = schedule.period, schedule.ward.week
    worked = {stint.day for stint in schedule.stints if not stint.shift.other_duty}
    first_days = (
        min(worked.intersection(weekend + offset for offset in week.offsets), default=0)
        for weekend in week.weekends_meeting(period[0], period[-1])
    )
    return sum(day in period for day in first_days)
