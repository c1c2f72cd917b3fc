"""The rules on runs of days, weekends and weekly rest, which are judged on a nurse's whole row."""

from solver.search.kernels.bits import Dates, between, complement, count, first_shift, read_dates
from solver.search.kernels.cells import minutes_breach
from solver.search.kernels.compiled import helper, inlined
from solver.search.kernels.layout import BREACH, FIRST_DATE, HARD, Record


@inlined
def _add(nurse: Record, rule: Record, amount: int) -> None:
    if rule.weight == HARD:
        nurse.run_breach += BREACH * amount
    else:
        nurse.run_wishes += rule.weight * amount


@helper
def _long_runs(dates: Dates, limit: int, end: int) -> int:
    """Windows of one date more than the limit that lie in `dates` and meet the period."""
    windows = dates & between(FIRST_DATE - limit, end)
    for offset in range(1, limit + 1):
        windows = windows & (dates >> offset)
    return count(windows)


@helper
def _short_runs(dates: Dates, least: int, end: int, open_start: bool, open_end: bool) -> int:
    """Days missing from the runs in or beside the period. A run at an open edge may go on."""
    starts = dates & complement(dates << 1)
    if open_start:
        starts = starts & complement(between(FIRST_DATE, FIRST_DATE + 1))
    missing = 0
    for length in range(1, least):
        longer = starts & (dates >> length)
        counted = between(FIRST_DATE - length, end - length if open_end else end + 1)
        missing += (least - length) * count((starts ^ longer) & counted)
        starts = longer
    return missing


@helper
def _review_weekends(calendar: Record, nurse: Record, worked: Dates) -> None:
    saturdays = read_dates(calendar.saturdays)
    over = count((worked | (worked >> 1)) & saturdays) - nurse.max_weekends.limit
    if over > 0:
        in_period = worked & between(FIRST_DATE, FIRST_DATE + calendar.days)
        if count((in_period | (in_period >> 1)) & saturdays):
            _add(nurse, nurse.max_weekends, over)
    if nurse.whole_weekends.limit:
        split = worked ^ (worked >> 1)
        lone = (worked & read_dates(nurse.lone_saturdays)) | (
            (worked >> 1) & read_dates(nurse.lone_sundays)
        )
        _add(nurse, nurse.whole_weekends, count(split & lone))


@helper
def _missing_rest(calendar: Record, nurse: Record, week: int) -> int:
    """The minutes by which the longest rest of a week falls short."""
    monday = calendar.first_monday + 7 * week
    week_start, week_end = calendar.week_starts[week], calendar.week_starts[week + 1]
    free_from = week_start
    longest = 0
    takes_part = False
    for date in range(monday - 1, monday + 7):
        shifts = nurse.shifts_on[date] + 0
        while shifts:
            shift = first_shift(shifts)
            shifts &= shifts - 1
            if calendar.ends[date, shift] > week_start:
                longest = max(longest, calendar.starts[date, shift] - free_from)
                free_from = max(free_from, calendar.ends[date, shift])
                takes_part |= FIRST_DATE <= date < FIRST_DATE + calendar.days
        if longest >= nurse.weekly_rest:
            return 0
    return nurse.weekly_rest - max(longest, week_end - free_from) if takes_part else 0


@helper
def review_runs(calendar: Record, nurse: Record) -> None:
    """Set the nurse's `run_breach` and `run_wishes`."""
    nurse.run_breach = nurse.run_wishes = 0
    end = FIRST_DATE + calendar.days
    worked = read_dates(nurse.worked_dates)
    if nurse.max_days.limit < FIRST_DATE:
        _add(nurse, nurse.max_days, _long_runs(worked, nurse.max_days.limit, end))
    if nurse.max_nights.limit < FIRST_DATE:
        nights = read_dates(nurse.night_dates)
        _add(nurse, nurse.max_nights, _long_runs(nights, nurse.max_nights.limit, end))
    if nurse.min_days.limit > 1:
        open_start, open_end = not nurse.has_history, not nurse.has_following
        missing = _short_runs(worked, nurse.min_days.limit, end, open_start, open_end)
        _add(nurse, nurse.min_days, missing)
    if nurse.min_days_off.limit > 1:
        missing = _short_runs(complement(worked), nurse.min_days_off.limit, end, False, False)
        _add(nurse, nurse.min_days_off, missing)
    _review_weekends(calendar, nurse, worked)
    if nurse.weekly_rest:
        for week in range(calendar.weeks):
            nurse.run_breach += minutes_breach(_missing_rest(calendar, nurse, week))
