from datetime import date
from decimal import Decimal

import pytest

from rosterweb.wards.models import Ward
from tests.web.administration.helpers import publish, solver_view
from tests.web.factories import make_nurse


@pytest.fixture
def newcomer(admin, ward):
    admin.save("edit_nurse", name="Rūta Žemaitė", staff_number="A1")
    return ward.nurses.get(staff_number="A1")


@pytest.fixture
def terms(ward):
    return {"role": ward.roles.get().pk, "fte": "1", "starts_on": "2027-01-01", "all_shifts": "on"}


def test_a_staff_number_is_used_once(admin, newcomer):
    assert "staff_number" in admin.faults("edit_nurse", name="Another", staff_number="a1")


def test_search_ignores_capitals_and_accents(admin, newcomer):
    assert admin.open("staff", q="zemaite RUTA").context["nurses"] == [newcomer]
    assert len(admin.open("staff", q="general").context["nurses"]) == 8


@pytest.mark.parametrize("typed", ["0.75", "0,75", "75%", " 75 % ", ".75"])
def test_a_share_is_read_however_it_is_written(admin, newcomer, terms, typed):
    admin.save("edit_contract", newcomer.pk, **terms | {"fte": typed})
    assert newcomer.contracts.get().fte == Decimal("0.75")


@pytest.mark.parametrize(
    ("field", "value"),
    [
        *(("fte", typed) for typed in ("75", "-1", "NaN", "half", "201%", "")),
        ("ends_on", "2026-12-31"),
        ("starts_on", "0027-01-01"),
        ("most_minutes_over", "99999"),
    ],
)
def test_a_bad_contract_is_refused(admin, newcomer, terms, field, value):
    assert list(admin.faults("edit_contract", newcomer.pk, **terms | {field: value})) == [field]


def test_contracts_for_one_role_may_touch_but_not_overlap(admin, newcomer, terms):
    admin.save("edit_contract", newcomer.pk, **terms | {"ends_on": "2027-06-30"})
    for dates in (
        {"starts_on": "2027-06-30"},
        {"starts_on": "2026-01-01", "ends_on": "2027-01-01"},
    ):
        assert "overlap" in str(admin.faults("edit_contract", newcomer.pk, **terms | dates))
    admin.save("edit_contract", newcomer.pk, **terms | {"starts_on": "2027-07-01"})
    assert newcomer.contracts.count() == 2


def test_a_nurse_holds_up_to_eight_roles(admin, ward, newcomer, terms):
    roles = [ward.roles.create(code=f"r{number}", name=f"R{number}") for number in range(8)]
    for role in roles:
        admin.save("edit_contract", newcomer.pk, **terms | {"role": role.pk})
    assert "role" in admin.faults("edit_contract", newcomer.pk, **terms)
    assert len(solver_view(ward).nurses[-1].positions) == 8


def test_allowed_shifts_and_hour_limits_reach_the_solver(admin, ward, newcomer, terms):
    terms |= {"all_shifts": "", "most_minutes_under": "0", "most_minutes_over": "7.5"}
    assert "shifts" in admin.faults("edit_contract", newcomer.pk, **terms)
    admin.save("edit_contract", newcomer.pk, **terms, shifts=[ward.shifts.first().pk])
    (position,) = solver_view(ward).nurses[-1].positions
    assert position.shifts == {"D"}
    assert position.min_minutes == position.required_minutes == position.max_minutes - 450


def test_the_page_shows_the_hours_required(admin, newcomer, terms, monkeypatch):
    monkeypatch.setattr(Ward, "today", lambda ward: date(2027, 1, 10))
    admin.save("edit_contract", newcomer.pk, **terms | {"starts_on": "2027-02-01"})
    required = admin.open("nurse", newcomer.pk).context["required"]
    # February 2027 has 20 weekdays, one of them a Lithuanian holiday.
    assert [minutes for _period, minutes in required] == [None, 19 * 462]


def test_only_someone_on_no_published_roster_can_be_deleted(admin, ward):
    publish(ward)
    rostered, joiner = ward.nurses.first(), make_nurse(ward)
    assert "last day instead" in admin.send("delete_nurse", rostered.pk).text
    contract = rostered.contracts.get()
    assert "last day instead" in admin.send("delete_contract", rostered.pk, contract.pk).text
    admin.save("delete_contract", joiner.pk, joiner.contracts.get().pk)
    admin.save("delete_nurse", joiner.pk)
    assert len(solver_view(ward).nurses) == ward.nurses.count() == 8
