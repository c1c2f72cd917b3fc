import pytest

from rosterweb.rosters.duties import next_duties
from rosterweb.wards.periods import MONTHS
from tests.web.factories import MARCH, make_nurse
from tests.web.rosters.helpers import give_leave, march, publish, who_has

pytestmark = pytest.mark.usefixtures("in_february")
ROSTER = "/wards/east/roster/2027-03/"


def test_an_unpublished_month_says_so(sign_in):
    assert "No roster is published for March 2027" in sign_in("nurse").get(ROSTER).text


def test_nurses_see_who_is_away_but_no_reasons_hours_or_wishes(ward, sign_in):
    spare = make_nurse(ward)
    give_leave(spare, march(3), kind="sick")
    for day in (1, 2, 3, 4):
        ward.nurses.all()[3].day_wishes.create(date=march(day * 2))
    publish(ward)
    seen, planned = (sign_in(role).get(ROSTER).text for role in ("nurse", "planner"))
    assert 'title="Away"' in seen
    for private in ("wished to be free", "Hours / contract"):
        assert private in planned
        assert private not in seen
    assert "Sick" not in seen


def test_the_planner_is_told_when_a_published_roster_no_longer_fits(ward, sign_in):
    nurse = who_has(ward, publish(ward).rows, 10, "D")
    planner = sign_in("planner")
    assert "no longer fits" not in planner.get(ROSTER).text
    give_leave(nurse, march(10))
    assert "no longer fits" in planner.get(ROSTER).text
    assert "no longer fits" in planner.get("/wards/east/").text


def test_names_stay_text(ward, sign_in):
    ward.nurses.filter(name="Nurse 02").update(name='<b>"Bold"</b>')
    publish(ward)
    page = sign_in("planner").get(ROSTER).text
    assert "&lt;b&gt;&quot;Bold" in page
    assert "<b>" not in page


def test_a_night_under_way_on_the_first_is_still_the_next_shift(ward, time_machine):
    nurse = who_has(ward, publish(ward).rows, 31, "N")
    publish(ward, MONTHS.after(MARCH))
    time_machine.move_to("2027-04-01 01:00 +0000")
    first, second = next_duties(nurse, 2)
    assert first.date == march(31)
    assert second.date in MONTHS.after(MARCH)
