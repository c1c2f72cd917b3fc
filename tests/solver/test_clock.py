from datetime import UTC, date, datetime

import pytest

from solver import shift_span
from tests.solver.small_wards import MONDAY, make_ward, shifts

# Vilnius skips 03:00 to 04:00 on the first date and has that hour twice on the second.
SPRING, AUTUMN = date(2027, 3, 28), date(2027, 10, 31)


def span(start, end, day=MONDAY):
    ward = make_ward(shifts=shifts(E={"start": start, "end": end}), timezone="Europe/Vilnius")
    return shift_span(ward, day, "E")


@pytest.mark.parametrize(
    ("start", "end", "day", "minutes"),
    [
        ("08:00", "08:00", date(2027, 3, 27), 23 * 60),
        ("08:00", "08:00", date(2027, 10, 30), 25 * 60),
        ("00:00", "03:30", SPRING, 180),
        ("03:30", "05:00", SPRING, 60),
        ("03:10", "03:50", SPRING, 0),
        ("00:00", "03:30", AUTUMN, 210),
        ("03:30", "05:00", AUTUMN, 150),
    ],
)
def test_length_is_elapsed_time(start, end, day, minutes):
    assert span(start, end, day).paid_minutes == minutes


def test_moments_are_in_utc():
    assert span("07:30", "15:00").start == datetime(2027, 3, 1, 5, 30, tzinfo=UTC)


@pytest.mark.parametrize(
    ("start", "end", "night", "dates"),
    [
        ("17:00", "01:00", True, 2),
        ("17:00", "00:59", False, 2),
        ("03:00", "11:00", True, 1),
        ("03:01", "11:00", False, 1),
        ("04:30", "23:30", True, 1),
        ("16:00", "00:00", False, 1),
        ("00:00", "24:00", True, 1),
    ],
)
def test_nights_and_touched_dates(start, end, night, dates):
    assert (span(start, end).night, len(span(start, end).touches)) == (night, dates)


def test_a_night_is_judged_on_the_clock():
    assert span("03:00", "11:00", SPRING).night
