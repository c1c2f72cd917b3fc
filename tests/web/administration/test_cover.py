from dataclasses import astuple
from datetime import date

import pytest

from rosterweb.wards.models import Cover, SkillCover
from tests.web.administration.helpers import solver_view

MONDAY, SATURDAY = date(2027, 3, 1), date(2027, 3, 6)


def day_cover(ward, day):
    """Least, wanted, most and the two weights."""
    return astuple(solver_view(ward).cover[day, "D", "general"])


def skill_needed(ward, day):
    return [rule.least for rule in solver_view(ward).team_rules if day.toordinal() in rule.dates]


@pytest.fixture
def exception(ward):
    chosen = {"shift": ward.shifts.first().pk, "role": ward.roles.get().pk}
    return chosen | {"date": MONDAY, "count": 5, "under_weight": 1, "over_weight": 1}


def test_a_weekday_differs_from_the_usual_until_it_is_emptied(admin, ward):
    admin.save("cover", **admin.shown("cover") | {"D-sat-count": 1})
    assert (day_cover(ward, MONDAY)[:3], day_cover(ward, SATURDAY)[:3]) == ((2, 2, 2), (1, 1, 1))
    admin.save("cover", **admin.shown("cover") | {"D-sat-count": ""})
    assert day_cover(ward, SATURDAY)[:3] == (2, 2, 2)


def test_least_most_and_weights_reach_the_solver(admin, ward):
    ranges = {"D-usual-minimum": 1, "D-usual-maximum": 4, "D-under_weight": 7, "D-sat-minimum": 0}
    admin.save("cover", **admin.shown("cover") | ranges)
    admin.save("cover", **admin.shown("cover"))
    assert day_cover(ward, MONDAY) == (1, 2, 4, 7, 1)
    assert day_cover(ward, SATURDAY) == (0, 2, 2, 7, 1)


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"D-usual-minimum": 3}, "D-usual-minimum"),
        ({"D-sun-maximum": 1}, "D-sun-maximum"),
        ({"D-usual-count": "", "D-usual-minimum": 1}, "D-usual-count"),
        ({"D-mon-count": 10**20}, "D-mon-count"),
        ({"D-over_weight": -1}, "D-over_weight"),
        ({"D-usual-maximum": 3, "D-usual-no_maximum": True}, "D-usual-maximum"),
        ({"D-sat-over_weight": "²"}, "D-sat-over_weight"),
    ],
)
def test_a_bad_cell_saves_nothing(admin, change, field):
    values = admin.shown("cover") | {"N-usual-count": 9} | change
    assert list(admin.faults("cover", **values)) == [field]
    assert [cover.count for cover in Cover.objects.all()] == [2, 1]


def test_each_role_has_its_own_table(admin, ward):
    theatre = ward.roles.create(code="theatre", name="Theatre")
    admin.save("cover", theatre.pk, **{"D-usual-count": 3})
    assert solver_view(ward).cover[MONDAY, "D", "theatre"].target == 3
    assert day_cover(ward, MONDAY)[1] == 2


def test_a_date_has_one_exception_which_outlives_the_table(admin, ward, exception):
    admin.save("edit_date_cover", **exception)
    admin.save("cover", **admin.shown("cover"))
    assert day_cover(ward, MONDAY)[1] == 5
    assert "already an entry" in str(admin.faults("edit_date_cover", **exception))
    admin.save("delete_date_cover", Cover.objects.get(date=MONDAY).pk)
    assert day_cover(ward, MONDAY)[1] == 2


def test_an_exceptions_range_must_hold_its_number(admin, exception):
    errors = admin.faults("edit_date_cover", **exception | {"minimum": 6, "maximum": 4})
    assert set(errors) == {"minimum", "maximum"}


def test_the_skill_mix_reaches_the_solver(admin, ward):
    entry = {"shift": ward.shifts.first().pk, "skill": ward.skills.create(name="Charge").pk}
    admin.save("edit_skill_cover", **entry, count=1)
    admin.save("edit_skill_cover", **entry, count=2, weekday=0)
    assert (skill_needed(ward, MONDAY), skill_needed(ward, SATURDAY)) == ([2], [1])
    assert "already an entry" in str(admin.faults("edit_skill_cover", **entry, count=3))
    assert "date" in admin.faults("edit_skill_cover", **entry, count=1, weekday=0, date=MONDAY)
    admin.save("delete_skill_cover", SkillCover.objects.last().pk)
    assert skill_needed(ward, MONDAY) == [1]


def test_cover_can_have_no_upper_limit(admin, ward, exception):
    admin.save("cover", **admin.shown("cover") | {"D-usual-no_maximum": True, "D-over_weight": 0})
    admin.save("edit_date_cover", **exception | {"no_maximum": True, "over_weight": 4})
    assert day_cover(ward, SATURDAY) == (2, 2, None, 1, 0)
    assert day_cover(ward, MONDAY) == (5, 5, None, 1, 4)
    assert "maximum" in admin.faults("edit_date_cover", **exception, no_maximum=True, maximum=6)


def test_a_weekday_can_weigh_the_usual_numbers_differently(admin, ward):
    weights = {"D-usual-minimum": 1, "D-under_weight": 2, "D-sat-under_weight": 10}
    admin.save("cover", **admin.shown("cover") | weights)
    admin.save("cover", **admin.shown("cover") | {"D-under_weight": 4})
    assert day_cover(ward, MONDAY) == (1, 2, 2, 4, 1)
    assert day_cover(ward, SATURDAY) == (1, 2, 2, 10, 1)


def test_a_weight_that_has_no_words_stays_on_offer(admin):
    Cover.objects.update(minimum=0, under_weight=7)
    assert '<option value="7" selected>With a weight of 7' in admin.open("cover").text
