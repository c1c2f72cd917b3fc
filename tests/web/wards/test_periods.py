from datetime import date, timedelta
from itertools import pairwise
from random import Random

import pytest

from rosterweb.wards.periods import MONTHS, Cycle, Period, Periods, first_day_named

FOUR_WEEKS = Periods((Cycle(date(2027, 1, 4), 4),))
FROM_THE_21ST = Periods((Cycle(date(2027, 1, 21)),))


@pytest.mark.parametrize(
    ("periods", "day", "text", "days", "label"),
    [
        (MONTHS, "2028-02-29", "2028-02", 29, "February 2028"),
        (FOUR_WEEKS, "2027-01-31", "2027-01-04_2027-01-31", 28, "4–31 Jan 2027"),
        (FOUR_WEEKS, "2027-01-03", "2026-12-07_2027-01-03", 28, "7 Dec 2026 – 3 Jan 2027"),
        (FOUR_WEEKS, "2027-02-01", "2027-02", 28, "February 2027"),
        (FOUR_WEEKS, "2028-02-29", "2028-02-28_2028-03-26", 28, "28 Feb – 26 Mar 2028"),
        (FROM_THE_21ST, "2028-03-20", "2028-02-21_2028-03-20", 29, "21 Feb – 20 Mar 2028"),
        (FROM_THE_21ST, "2026-12-21", "2026-12-21_2027-01-20", 31, "21 Dec 2026 – 20 Jan 2027"),
    ],
)
def test_the_period_of_a_date(periods, day, text, days, label):
    period = periods.of(date.fromisoformat(day))

    assert (str(period), period.days, period.label) == (text, days, label)


@pytest.mark.parametrize("seed", range(30))
def test_periods_leave_no_gap_and_sort_as_their_text(seed):
    random, since, cycles = Random(seed), date(2027, 10, 1), []
    for _ in range(random.randint(1, 5)):
        since += timedelta(days=random.choice([1, 30, 31, random.randint(1, 150)]))
        monthly = since.day <= 28 and random.random() < 0.5
        cycles.append(Cycle(since, None if monthly else random.randint(1, 12)))
    periods = Periods(tuple(cycles))

    found = periods.touching(date(2027, 6, 1), since + timedelta(days=200))

    for one, following in pairwise(found):
        assert one.day_after == following.first_day
        assert (periods.after(one), periods.before(following)) == (following, one)
        assert {periods.of(day) for day in one.dates} == {one} == {Period.parse(str(one))}
        assert str(one) < str(following)
        assert periods.of(first_day_named(str(one))) == one
    assert {cycle.since for cycle in cycles} <= {one.first_day for one in found}


@pytest.mark.parametrize("text", ["2027-13", "2027-02-30", "1999-12", "2027-3", "20270301", ""])
def test_what_names_no_date_is_refused(text):
    with pytest.raises(ValueError, match="YYYY-MM"):
        first_day_named(text)
