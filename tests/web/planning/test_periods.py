from datetime import date
from io import StringIO
from unittest.mock import patch

import pytest
from django.core.management import CommandError, call_command

from rosterweb.planning.drafts import open_draft, set_pins
from rosterweb.planning.models import Draft, Run
from rosterweb.planning.outdated import is_outdated
from rosterweb.planning.search import requests
from rosterweb.planning.search.supposition import Supposition
from rosterweb.refusal import Refusal
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import MONTHS, Cycle, Periods
from tests.web.factories import MARCH, make_nurse, rotating_rows
from tests.web.planning.helpers import cell_of, finish, make_candidate
from tests.web.rosters.helpers import give_leave, march, publish, who_has

pytestmark = pytest.mark.usefixtures("in_february")
PAGE = "/wards/east/planning/2027-03/"


def plan_in(ward, *cycles):
    ward.periods = Periods(cycles)
    ward.save()
    return ward.periods.of(march(1))


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize(
    "cycles",
    [
        [Cycle(date(2027, 2, 22), weeks=6)],
        [Cycle(date(2027, 1, 21))],
        [*MONTHS.cycles, Cycle(march(2), weeks=4)],
    ],
    ids=["six weeks", "from the 21st", "one day"],
)
def test_a_period_is_generated_adjusted_published_and_repaired(ward, sign_in, cycles):
    period, planner, spare = plan_in(ward, *cycles), sign_in("planner"), make_nurse(ward)
    planner.post(f"{PAGE}generate/", {"seconds": 5})
    front = finish(Run.objects.get()).front
    assert (front.period, is_outdated(front)) == (period, False)
    assert planner.get(front.get_absolute_url()).status_code == 200
    rows, last = front.candidates.filter(legal=True)[0].rows, period.days

    draft = open_draft(ward, period, rows, by=None)
    set_pins(draft, [(spare.key, "general", last - 1)], True, by=planner.user)
    found = finish(requests.solve_the_rest(draft, by=None)).candidates.filter(legal=True)
    assert {cell_of(one.rows, spare, last) for one in found} == {cell_of(rows, spare, last)}

    version = publish(ward, period)
    ill = who_has(ward, version.rows, last, "D")
    give_leave(ill, period.last_day, kind="sick")
    repairs = finish(requests.find_repairs(version, by=None)).front
    assert {cell_of(one.rows, ill, last) for one in repairs.legal_candidates()} == {None}
    assert f"{period.last_day:%a %-d %b}:" in planner.get(repairs.get_absolute_url()).text
    assert is_outdated(front)


@pytest.mark.django_db(transaction=True)
def test_a_few_days_that_need_nobody_can_be_planned(ward, sign_in):
    ward.shifts.update(runs_on="free_days")
    period = plan_in(ward, *MONTHS.cycles, Cycle(march(3), weeks=4))
    assert "0 shifts to fill" in sign_in("planner").get(PAGE).text
    found = finish(requests.generate_period(ward, period, seconds=1, by=None)).candidates.get()
    assert publish(ward, period, found.rows).open_shifts == 0


@pytest.mark.parametrize(("weeks", "seconds"), [(5, 30), (6, 60), (12, 120)])
def test_a_longer_period_is_searched_for_longer(ward, sign_in, weeks, seconds):
    period = plan_in(ward, Cycle(march(1), weeks))
    assert f'value="{seconds}" selected' in sign_in("planner").get(PAGE).text
    waiting = "rosterweb.planning.management.commands.generate.Command._wait_for"
    with patch(waiting), pytest.raises(CommandError, match="queued"):
        call_command("generate", "east", stdout=StringIO())
    run = Run.objects.get()
    assert (run.front.period, run.seconds) == (period, seconds)
    requests.cancel_run(run)
    draft = open_draft(ward, period, rotating_rows(ward, period), by=None)
    assert requests.solve_the_rest(draft, by=None).seconds == seconds / 3


def test_nothing_is_begun_for_a_period_that_has_just_been_changed(ward, sign_in):
    version, candidate = publish(ward), make_candidate(ward)
    draft = Draft(ward=ward, period=MARCH, rows=version.rows)
    Ward.objects.update(cycles=[["2027-03-01", 4]])
    for begin in (
        lambda: requests.generate_period(ward, MARCH, seconds=1, by=None),
        lambda: requests.search_near(candidate, {}, by=None),
        lambda: requests.ask_what_if(candidate.front, Supposition("general"), by=None),
        lambda: requests.solve_the_rest(draft, by=None),
        lambda: requests.find_repairs(version, by=None),
        lambda: open_draft(ward, MARCH, version.rows, by=None),
    ):
        # As a request that began before the change has it.
        ward.cycles = []
        with pytest.raises(Refusal, match="no longer one"):
            begin()
    adjust = f"/wards/east/planning/rosters/{candidate.pk}/adjust/"
    assert "no longer one" in sign_in("planner").post(adjust, follow=True).text
