"""Standing arrangements, from a nurse's own page."""

from datetime import date, time

import pytest

import solver
from rosterweb.administration.editing import url_of
from rosterweb.rules.changing import add_rule
from rosterweb.rules.ready_made import ARRANGEMENTS
from tests.web.administration.helpers import solver_view
from tests.web.factories import MARCH
from tests.web.rules.helpers import NO_DEFAULTS, set_rules, why


@pytest.fixture(autouse=True)
def _no_other_rules(ward):
    set_rules(ward, **NO_DEFAULTS)


def broken_on(nurse, shift_on):
    """The days of March on which a row of `shift_on(date)` breaks one of the nurse's rules."""
    problem = solver_view(nurse.ward)
    roster = solver.Roster({(nurse.key, "general"): tuple(map(shift_on, MARCH.dates))})
    found = [one for one in solver.score(problem, roster).violations if one.nurse == nurse.key]
    assert all(f"The rule is “{nurse.name}: " in str(one.message) for one in found)
    return [day.day for one in found for day in one.dates]


def test_a_nurses_page_offers_each_and_lists_what_was_agreed(pages, ward, ada):
    page = url_of(ward, "nurse", ada.pk)
    offered = pages.client.get(page).text
    assert all(pages.new(ada, ready=one.key) in offered for one in ARRANGEMENTS)
    assert pages.new(ada, ready="never-on") in pages.client.get(pages.new(ready="never-on")).text
    assert pages.save(pages.new(ada, ready="never-on")).url == page
    assert "Ada Quill: no work on Wednesdays." in pages.client.get(page).text
    ward.refresh_from_db()
    assert broken_on(ada, lambda day: "D") == [3, 10, 17, 24, 31]


def test_never_on_no_weekday_is_not_never(pages, ada):
    assert "weekdays" in pages.filled(ada, query="ready=never-on", changes={"weekdays": []}).errors


def test_alternate_weekends_run_from_a_saturday(pages, ada):
    address = pages.new(ada, ready="alternate-weekends")
    assert "Choose the Saturday" in pages.send(address, {"first_date": "2027-03-14"}).text
    pages.save(address, {"first_date": "2027-03-13"})
    assert pages.line("Ada Quill: every second weekend is free, from 13 Mar 2027")
    assert broken_on(ada, lambda day: "D") == [13, 14, 27, 28]


def test_office_days_bring_their_shift_once(pages, ward, ada):
    mondays = {"weekdays": ["mon"], "duty_end": "17:00"}
    pages.save(pages.new(ada, ready="office-days"), mondays)
    pages.save(pages.new(ward.nurses.last(), ready="office-days"), mondays)
    office = ward.shifts.get(other_duty=True)
    assert (office.name, office.start, office.end) == ("Office day", time(9), time(17))
    # The 29th is Easter Monday.
    assert broken_on(ada, lambda day: None) == [1, 8, 15, 22]
    assert broken_on(ada, lambda day: office.code if day.weekday() == 0 else None) == []


def test_a_study_day_takes_the_place_of_an_office_day(pages, ada):
    pages.save(pages.new(ada, ready="office-days"), {"weekdays": ["tue"]})
    pages.save(pages.new(ada, ready="study-day"), {"listed": "2027-03-09"})
    assert broken_on(ada, lambda day: "S" if day.day == 9 else None) == [2, 16, 23, 30]


def test_a_pair_on_a_nurses_page_is_about_that_nurse(pages, ward, ada):
    first, second = (nurse.key for nurse in ward.nurses.exclude(pk=ada.pk)[:2])
    reply = pages.send(pages.new(ada, ready="apart"), {"first": first, "second": second})
    assert reply.context["form"].errors == {"first": ["One of the two must be Ada Quill."]}


def test_a_refused_arrangement_makes_no_shift_and_can_still_be_saved(pages, ward, ada):
    ward.shifts.create(code="s", name="Short", start=time(9), end=time(12))
    set_rules(ada, {"form": "count", "of": "duty", "max": 0, "dates": {"weekdays": ["tue"]}})
    address, study = pages.new(ada, ready="study-day"), {"listed": "2027-03-09"}
    assert "no duty on Tuesdays" in why(pages.send(address, study))
    assert not ward.shifts.filter(other_duty=True).exists()
    pages.save(address, study | {"anyway": ""})
    assert broken_on(ada, lambda day: "S2" if day == date(2027, 3, 10) else None) == [9]


@pytest.mark.parametrize("key", ["nights-only", "mostly-nights"])
def test_night_staff_take_no_part_in_sharing_nights(pages, ward, ada, key):
    add_rule(ada, pages.stated(ada, query=f"ready={key}"))
    sharing = {nurse.id for nurse in solver_view(ward).nurses if nurse.shares_nights}
    assert sharing == {nurse.key for nurse in ward.nurses.exclude(pk=ada.pk)}


def test_so_do_those_whose_contract_allows_only_nights_on_an_existing_ward(ward, ada):
    ada.contracts.update(all_shifts=False)
    ada.contracts.get().shifts.set(ward.shifts.filter(code="N"))
    assert not solver_view(ward).nurse_by_id[ada.key].shares_nights
    set_rules(ward, share_nights=True)
    assert solver_view(ward).nurse_by_id[ada.key].shares_nights
