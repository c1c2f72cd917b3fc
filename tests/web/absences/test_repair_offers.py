import re
from datetime import date

from pytest_django.asserts import assertContains

from rosterweb.planning.models import Run
from rosterweb.wards.periods import MONTHS
from tests.web.factories import MARCH
from tests.web.rosters.helpers import publish, who_has
from tests.web.wishes.helpers import march

PLANNING = "/wards/east/planning/"


def record(planner, nurse, first, last):
    data = {"nurse": nurse.pk, "kind": "sick", "first_day": first, "last_day": last}
    return planner.post(f"{PLANNING}{first:%Y-%m}/absence/", data)


def offers(page):
    return re.findall(f'action="{PLANNING}([^"]+)/"', page.text)


def test_an_absence_offers_a_way_to_mend_each_month_that_it_reaches(ward, sign_in, set_clock):
    rows = publish(ward).rows
    publish(ward, MONTHS.after(MARCH))
    planner, on_last_night = sign_in("planner"), who_has(ward, rows, 31, "N")

    review = record(planner, on_last_night, date(2027, 4, 1), date(2027, 4, 9)).url

    assert offers(planner.get(review)) == ["2027-03/repair", "2027-04/repair"]
    assert (on_last_night.leave.count(), Run.objects.count()) == (1, 0)
    set_clock(4, 5, 12)
    planner.force_login(planner.user)
    assert offers(planner.get(review)) == ["2027-03/correct", "2027-04/repair"]
    set_clock(3, 31, 12)
    on_last_night.leave.all().delete()
    record(planner, on_last_night, date(2027, 4, 1), date(2027, 4, 2))
    assert Run.objects.get().front.period == MARCH


def test_late_sickness_ends_on_a_correction_and_not_on_an_error(ward, sign_in, set_clock):
    rows = publish(ward).rows
    set_clock(4, 5, 12)
    planner = sign_in("planner")

    for night, offered in ((16, ["2027-03/correct"]), (13, [])):
        nurse = who_has(ward, rows, night, "N")
        page = planner.get(record(planner, nurse, march(16), march(16)).url)
        assert [message.level_tag for message in page.context["messages"]] == ["success"]
        assert offers(page) == offered
    page = planner.post(f"{PLANNING}2027-03/repair/", follow=True)

    assertContains(page, "Make a correction to show who worked")
    assert not Run.objects.exists()
