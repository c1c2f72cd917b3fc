"""March is published. Nurse A has 88 hours on it, of 84 owed."""

from datetime import date, time
from decimal import Decimal

import pytest

from rosterweb.administration.dated.timeline import times_timeline, week_timeline
from rosterweb.administration.editing import url_of
from rosterweb.hours.totals import hours_balance
from rosterweb.rosters.publishing import record_history
from rosterweb.sheets.applying.staff import apply_staff
from rosterweb.sheets.report import Report
from rosterweb.sheets.understanding.people import Person
from rosterweb.sheets.understanding.staff import Position
from rosterweb.wards.periods import MONTHS
from tests.web.factories import MARCH, make_nurse, make_user
from tests.web.hours.helpers import APRIL, away, cycling_rows, hours_of, in_force, named, worked
from tests.web.rosters.helpers import march, publish, with_cell


def change(admin, route, *args, **values):
    return admin.save(route, *args, **admin.shown(route, *args) | values)


def refused(admin, route, *args, **values):
    response = admin.send(route, *args, **admin.shown(route, *args) | values)
    assert response.status_code == 200
    return response


def day_shift(ward):
    return ward.shifts.get(code="D")


def contracts_of(nurse):
    held = nurse.contracts.order_by("starts_on")
    return [(one.role.code, float(one.fte), str(one.starts_on), str(one.ends_on)) for one in held]


def test_a_new_week_spares_published_months_unless_it_is_dated_back(admin, ward, a):
    def owed():
        return [hours_of(a, period)["owed"] for period in (MARCH, APRIL)]

    change(admin, "week")
    assert not ward.former_weeks.exists()
    change(admin, "week", minutes="30")
    assert owed() == [84, 66]
    change(admin, "week", minutes="20", since="2027-05-01")
    change(admin, "week", since="2027-03-29")
    assert owed() == [80, 44]
    assert "Until 28 Mar 2027" in admin.open("week").text

    mending = admin.open("former_week", on="2027-03-28").context["form"]
    assert [mending[name].value() for name in ("minutes", "since", "until")] == [
        "40",
        march(1),
        march(28),
    ]
    assert (
        "until"
        in refused(admin, "former_week", since=march(2), until=march(1)).context["form"].errors
    )
    change(admin, "former_week", since=march(1), until=march(31))
    assert owed() == [84, 44]
    assert [spell.last_day for spell in week_timeline(ward).spells()] == [march(31), None]


def test_new_times_correct_a_published_month_only_when_asked_and_can_be_mended(admin, ward, a):
    shift, nurse = day_shift(ward), make_user(ward, "nurse")
    change(admin, "edit_shift", shift.pk, end="17:00")
    assert (in_force(ward).number, hours_of(a)["worked"]) == (1, 88)
    assert "From 1 Apr 2027" in admin.open("shifts").text

    change(admin, "edit_shift", shift.pk, since=march(20))
    assert (in_force(ward).number, hours_of(a)["worked"]) == (2, 92)
    assert in_force(ward).reason == "New times for Day from 20 Mar 2027"
    assert "17:00" in nurse.notices.get().text

    change(admin, "former_shift_times", shift.pk, break_minutes=30)
    assert hours_of(a)["worked"] == 90
    change(admin, "edit_shift", shift.pk, end="16:00", since=march(1))
    assert (hours_of(a)["worked"], len(times_timeline(day_shift(ward)).spells())) == (88, 1)


def test_times_that_a_published_month_cannot_take_change_nothing(admin, ward, a):
    shift = day_shift(ward)
    response = refused(admin, "edit_shift", shift.pk, name="Long", end="23:00", since=march(20))
    assert "March 2027 cannot take" in response.text
    assert "rest" in response.context["refusal"].details[0]
    assert 'value="23:00"' in response.text
    # The nights before that date would become days.
    night = {"start": "17:00", "end": "23:00", "since": march(20)}
    assert "being a night" in refused(admin, "edit_shift", shift.pk + 1, **night).text
    assert (day_shift(ward).name, day_shift(ward).end) == ("Day", time(16))
    assert (in_force(ward).number, shift.former_times.count()) == (1, 0)


def test_neighbouring_months_are_not_held_against_each_others_former_times(admin, ward, a):
    """A has D on 31 March, so someone has it on that day and the next, 16 hours apart."""
    ward.rules = {"min_rest_minutes": 15 * 60, "rest_after_night_minutes": None}
    ward.save()
    publish(ward, APRIL, cycling_rows(ward, APRIL))
    for start, end in (("10:00", "18:00"), ("08:00", "16:00")):
        change(admin, "edit_shift", day_shift(ward).pk, start=start, end=end, since=march(1))
    assert [in_force(ward, period).number for period in (MARCH, APRIL)] == [3, 3]


def test_an_imported_month_takes_new_times_and_stays_out_of_the_balance(admin, ward):
    period, a = MONTHS.before(MARCH), named(ward, "A")
    record_history(ward, period, with_cell(cycling_rows(ward, period), a, 5, "D"), by=None)
    a.leave.create(
        kind=ward.absence_kinds.get(key="sick"),
        first_day=date(2027, 2, 8),
        last_day=date(2027, 2, 8),
        status="approved",
    )
    before = hours_of(a, period)
    change(admin, "edit_shift", day_shift(ward).pk, end="17:00", since="2027-02-20")
    assert hours_of(a, period) == before | {"worked": before["worked"] + 2}
    assert (in_force(ward, period).imported, hours_balance(a, MARCH)) == (True, 0)


def test_new_terms_begin_a_new_contract(admin, ward, a):
    senior, old = ward.roles.create(code="senior", name="Senior"), a.contracts.get()
    change(admin, "edit_contract", a.pk, old.pk, ends_on="2027-12-31")
    change(admin, "edit_contract", a.pk, old.pk, role=senior.pk)
    new = a.contracts.get(role=senior)
    change(admin, "edit_contract", a.pk, new.pk, fte="1")
    assert contracts_of(a) == [
        ("general", 0.5, "2027-01-01", "2027-03-31"),
        ("senior", 1, "2027-04-01", "2027-12-31"),
    ]
    assert hours_of(a) == {"owed": 84, "worked": 88}

    for when in ({}, {"since": "2027-04-01"}, {"since": march(5), "always": "on"}):
        form = refused(admin, "edit_contract", a.pk, old.pk, fte="1", **when).context["form"]
        assert list(form.errors) == ["since"]
    days_only = {"all_shifts": "", "shifts": [day_shift(ward).pk]}
    change(admin, "edit_contract", a.pk, old.pk, **days_only, since=march(20))
    change(admin, "edit_contract", a.pk, old.pk, fte="0.25", always="on")
    held = a.contracts.filter(role=old.role)
    assert [(one.fte, one.ends_on, one.all_shifts, one.shifts.count()) for one in held] == [
        (0.25, march(19), True, 0),
        (0.5, march(31), False, 1),
    ]


def test_a_split_is_checked_part_by_part(admin, ward, a):
    senior, own = ward.roles.create(code="senior", name="Senior"), a.contracts.get().pk
    a.contracts.create(role=senior, fte=0, starts_on=date(2026, 1, 1), ends_on=march(10))
    clash = refused(admin, "edit_contract", a.pk, own, role=senior.pk, since=march(10))
    assert "overlap" in clash.text
    # Moving the first day would take the contract out of March.
    moved = refused(admin, "edit_contract", a.pk, own, fte="1", starts_on="2027-04-01")
    assert list(moved.context["form"].errors) == ["since"]
    change(admin, "edit_contract", a.pk, own, role=senior.pk, since=march(11))


@pytest.mark.parametrize("start", [None, date(2027, 1, 1)])
def test_an_imported_share_or_role_spares_published_months(ward, a, start):
    def load(role, share, first):
        person = Person(a.staff_number, a.name, "", frozenset(), a)
        apply_staff([Position(2, person, role, False, Decimal(share), first, None)], ward, Report())

    ward.roles.create(code="senior", name="Senior")
    for share in ("1", "1", "0.75"):
        load("general", share, start)
    load("senior", "0.25", None)
    assert sorted(contracts_of(a)) == [
        ("general", 0.5, "2027-01-01", "2027-03-31"),
        ("general", 0.75, "2027-04-01", "None"),
        ("senior", 0.25, "2027-04-01", "None"),
    ]


def test_what_hours_rest_on_cannot_be_deleted(admin, ward, a):
    def stays(route, *args):
        return admin.post(url_of(ward, route, *args)).status_code == 200

    spare, general = named(ward, "S"), ward.roles.get()
    away(spare, "annual", 8)
    assert stays("delete_contract", spare.pk, spare.contracts.get().pk)
    assert stays("delete_nurse", spare.pk)
    called_in, owed = make_nurse(ward), make_nurse(ward)
    worked(called_in, 9, "D", 8, 12)
    owed.adjustments.create(date=march(1), kind="opening", minutes=60)
    assert stays("delete_nurse", called_in.pk)
    assert stays("delete_nurse", owed.pk)
    general.contract_set.update(role=ward.roles.create(code="senior", name="Senior"))
    assert stays("delete_role", general.pk)
    assert stays("delete_contract", a.pk, a.contracts.get().pk)
