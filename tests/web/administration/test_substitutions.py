from dataclasses import astuple

import pytest

import solver
from rosterweb.administration.editing import url_of
from rosterweb.audit.models import Entry
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.models import Contract, Cover, Substitution
from rosterweb.wishes.calendar import day_of
from tests.web.administration.helpers import publish, solver_view
from tests.web.factories import MARCH, make_nurse
from tests.web.rosters.helpers import entry_of, march, publish_with_charge

pytestmark = pytest.mark.usefixtures("in_february")


@pytest.fixture
def general(ward):
    return ward.roles.get(code="general")


@pytest.fixture
def assistant(ward):
    return ward.roles.create(code="assistant", name="Assistant")


def other_roles(nurse):
    return [held.get("other_roles", {}) for held in entry_of(nurse)["positions"]]


def places(problem, day, shift="D"):
    """Least, wanted and most, by role."""
    return {
        role: astuple(cover)[:3]
        for (date, code, role), cover in problem.cover.items()
        if (date, code) == (march(day), shift)
    }


def test_one_role_fills_another_but_not_the_reverse(admin, ward, general, assistant):
    helper = make_nurse(ward, role=assistant)
    admin.save("edit_substitution", role=general.pk, fills=assistant.pk, cost=4)

    assert other_roles(ward.nurses.first()) == [{"assistant": 4}]
    assert other_roles(helper) == [{}]
    assert "Avoided strongly" in admin.open("shifts").text
    assert Entry.objects.first().subject == "General may fill in for Assistant"
    admin.save("delete_substitution", Substitution.objects.get().pk)
    assert other_roles(ward.nurses.first()) == [{}]


def test_a_needed_skill_narrows_it_and_cannot_be_deleted(admin, ward, general, assistant):
    skill, (holder, other) = ward.skills.create(name="Lifting"), ward.nurses.all()[:2]
    admin.save("edit_substitution", role=general.pk, fills=assistant.pk, skill=skill.pk, cost=0)
    assert "Nobody in this role has it" in admin.open("shifts").text
    holder.skills.add(skill)

    assert (other_roles(holder), other_roles(other)) == ([{"assistant": 0}], [{}])
    assert "Nobody in this role has it" not in admin.open("shifts").text
    assert "needs this skill" in admin.send("delete_skill", skill.pk).text


def test_a_second_contract_comes_before_filling_in(ward, general, assistant):
    nurse, theatre = ward.nurses.first(), ward.roles.create(code="theatre", name="Theatre")
    for role in (general, theatre):
        role.substitutions.create(fills=assistant, cost=1)
    nurse.contracts.create(role=theatre, fte="0.6", starts_on=march(1))
    assert other_roles(nurse) == [{}, {"assistant": 1}]

    nurse.contracts.create(role=assistant, fte=0, starts_on=march(1))
    assert other_roles(nurse) == [{}, {}, {}]


def test_a_repeated_or_circular_entry_is_refused(admin, general, assistant):
    entry = {"role": general.pk, "fills": assistant.pk, "cost": 1}
    assert list(admin.faults("edit_substitution", **entry | {"fills": general.pk})) == ["fills"]
    admin.save("edit_substitution", **entry)
    assert "already an entry" in str(admin.faults("edit_substitution", **entry))
    assert "General may fill in for Assistant" in admin.open("delete_role", assistant.pk).text


def test_a_shift_that_one_can_only_fill_in_on_can_be_wished_about(ward, general, assistant):
    nurse = ward.nurses.first()
    Cover.objects.filter(shift__code="N").update(role=assistant)
    assert [shift.code for shift in day_of(nurse, march(2)).shifts] == ["D"]
    general.substitutions.create(fills=assistant)
    assert [shift.code for shift in day_of(nurse, march(2)).shifts] == ["D", "N"]


def test_whoever_is_in_charge_is_one_of_the_number_typed(admin, ward, general):
    day = {"shift": ward.shifts.get(code="D"), "role": general}
    Cover.objects.create(**day, weekday=5, count=3, minimum=2, no_maximum=True)
    Cover.objects.create(**day, weekday=6, count=1, minimum=0, maximum=2)
    Cover.objects.create(**day, date=march(2), count=0)
    typed = admin.shown("cover")

    admin.save("edit_charge", role=general.pk)

    problem = solver_view(ward)
    assert [places(problem, day) for day in (1, 2, 6, 7)] == [
        {"general": (1, 1, 1), "in-charge": (1, 1, 1)},
        {"general": (0, 0, 0), "in-charge": (0, 0, 0)},
        {"general": (1, 2, None), "in-charge": (1, 1, 1)},
        {"general": (0, 0, 1), "in-charge": (0, 1, 1)},
    ]
    assert other_roles(ward.nurses.first()) == [{"in-charge": 0}]
    assert admin.shown("cover") == typed
    assert "role" in admin.faults("edit_charge", role=general.pk)


def test_being_in_charge_can_skip_a_shift_and_be_undone(admin, ward, general):
    before = build_ward_file(ward, MARCH)
    admin.save("edit_charge", role=general.pk, except_shifts=[ward.shifts.get(code="N").pk])
    assert places(solver_view(ward), 1, "N") == {"general": (1, 1, 1)}

    admin.save("delete_charge", Substitution.objects.get().pk)
    assert build_ward_file(ward, MARCH) == before
    admin.save("edit_charge", role=general.pk)
    assert ward.roles.count() == 2


def test_being_in_charge_has_no_contracts_or_cover_of_its_own(admin, ward, general):
    admin.save("edit_charge", role=general.pk)
    charge, nurse = general.charge_role.pk, ward.nurses.first().pk

    for route in ("cover", "edit_role", "delete_role"):
        assert admin.open(route, charge).status_code == 404
    assert "role" in admin.faults("edit_contract", nurse, role=charge)
    assert "role" in admin.faults("edit_date_cover", role=charge)
    assert "fills" in admin.faults("edit_substitution", fills=charge)


def test_a_month_published_with_nobody_in_charge_is_corrected_so(admin, ward, general):
    version = publish(ward)
    admin.save("edit_charge", role=general.pk)
    Cover.objects.create(shift=ward.shifts.first(), role=general, date=march(2), count=3)

    problem = solver.parse_ward(build_ward_file(ward, MARCH, version))

    assert [places(problem, day) for day in (1, 2)] == [{"general": (n,) * 3} for n in (2, 3)]
    assert problem.nurses[0].roles == ("general",)


def test_a_month_published_with_someone_in_charge_is_corrected_so(admin, ward, general):
    version = publish_with_charge(ward)
    admin.save("delete_charge", Substitution.objects.get().pk)
    problem = solver.parse_ward(build_ward_file(ward, MARCH, version))
    assert solver.score(problem, solver.parse_roster(problem, version.rows)).legal

    Cover.objects.create(shift=ward.shifts.first(), role=general, date=march(2), count=3)

    problem = solver.parse_ward(build_ward_file(ward, MARCH, version))
    assert places(problem, 2) == {"general": (2, 2, 2), "in-charge": (1, 1, 1)}


def test_pages_open_on_a_role_that_somebody_has(ward, sign_in):
    held = ward.roles.create(code="rn", name="RN")
    Contract.objects.update(role=held)
    client = sign_in("admin")
    assert client.get(url_of(ward, "cover")).context["role"] == held
    for route in ("edit_charge", "edit_substitution"):
        assert client.get(url_of(ward, route)).context["form"]["role"].value() == held.pk
