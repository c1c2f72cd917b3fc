import pytest

import solver
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.models import Cover, SkillCover
from rosterweb.wishes.calendar import day_of
from rosterweb.wishes.forms import WishForm
from rosterweb.wishes.preferences import Standing, save_standing, workable_shifts
from tests.web.administration.helpers import publish, solver_view
from tests.web.factories import MARCH
from tests.web.rosters.helpers import entry_of, march

OFFICE = {"code": "O", "name": "Office", "start": "09:00", "end": "17:00", "runs_on": "workdays"}
OFFICE |= {"colour": "grey", "other_duty": True}


@pytest.fixture
def office(admin, ward):
    admin.save("edit_shift", **OFFICE)
    return ward.shifts.get(code="O")


def test_it_reaches_the_solver_and_is_offered_nowhere(admin, ward, office):
    nurse = ward.nurses.first()

    assert solver_view(ward).shift_by_code["O"].other_duty
    assert not any(field.name.startswith("O-") for field in admin.open("cover").context["form"])
    for route in ("edit_date_cover", "edit_skill_cover"):
        assert "shift" in admin.faults(route, shift=office.pk)
    assert "shifts" in admin.faults("edit_contract", nurse.pk, shifts=[office.pk])
    assert office not in workable_shifts(nurse)
    assert not WishForm(ward, {"wish": f"for-{office.pk}"}).is_valid()


def test_a_watch_cannot_be_one(admin):
    assert list(admin.faults("edit_shift", **OFFICE, watch=True)) == ["other_duty"]


def test_a_contract_can_be_for_other_duties_alone(admin, ward, office):
    nurse = ward.nurses.first()
    contract = {"role": ward.roles.get().pk, "fte": "1", "starts_on": "2020-01-01"}
    admin.save("edit_contract", nurse.pk, nurse.contracts.get().pk, **contract)
    assert entry_of(nurse)["positions"][0]["shifts"] == []


def test_a_shifts_cover_and_wishes_rest_while_it_is_outside_the_numbers(admin, ward):
    day, nurse = ward.shifts.get(code="D"), ward.nurses.first()
    SkillCover.objects.create(shift=day, skill=ward.skills.create(name="Senior"), count=1)
    nurse.day_wishes.create(date=march(2), shift=day, want=True)
    nurse.day_wishes.create(date=march(3))
    save_standing(nurse, Standing({0: day}))
    save_standing(ward.nurses.last(), Standing(unwanted=[day]))
    before, settings = build_ward_file(ward, MARCH), admin.shown("edit_shift", day.pk)

    admin.save("edit_shift", day.pk, **settings | {"other_duty": True})

    problem = solver_view(ward)
    assert {shift for _day, shift, _role in problem.cover} == {"N"}
    assert not any(
        n.shift_wishes or n.preferred_shifts or n.unwanted_shifts for n in problem.nurses
    )
    assert problem.nurses[0].days_off == {march(3)}
    assert day not in day_of(nurse, march(2)).shifts
    admin.save("edit_shift", day.pk, **settings)
    assert build_ward_file(ward, MARCH) == before


def test_a_correction_keeps_a_shift_outside_the_numbers(ward, office):
    version = publish(ward)
    ward.shifts.update(other_duty=False)
    Cover.objects.create(shift=office, role=ward.roles.get(), date=march(2), count=1)
    SkillCover.objects.create(shift=office, skill=ward.skills.create(name="Senior"), count=1)

    problem = solver.parse_ward(build_ward_file(ward, MARCH, version))

    assert problem.shift_by_code["O"].other_duty
