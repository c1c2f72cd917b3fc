import json
from io import StringIO

import pytest
from django.conf import settings
from django.core.management import CommandError, call_command

import solver
from rosterweb.planning.models import Run
from rosterweb.planning.search.execution import search_next
from rosterweb.planning.search.requests import cancel_run, generate_period, search_near
from rosterweb.refusal import Refusal
from rosterweb.rosters.review import review_rows
from rosterweb.wards.models import Contract, Cover
from rosterweb.wards.periods import MONTHS
from tests.web.factories import MARCH, make_ward
from tests.web.planning.helpers import finish
from tests.web.rosters.helpers import give_leave, march, publish

PERIOD = "/wards/east/planning/2027-03/"


@pytest.fixture
def ward(transactional_db):
    return make_ward()


@pytest.fixture
def run(ward, in_february):
    return generate_period(ward, MARCH, seconds=1, by=None)


def messages_in_broker():
    return len(list((settings.DATA_DIR / "broker").rglob("*.msg")))


def test_a_run_stores_legal_rosters_with_their_true_objectives(run):
    assert (finish(run).status, run.progress) == (Run.Status.DONE, 1)
    assert run.candidates.exists()
    for candidate in run.candidates.all():
        score = review_rows(run.front.ward_file, candidate.rows).score
        assert score.legal
        assert score.objectives == candidate.objectives


def test_a_double_click_makes_one_run(ward, sign_in, in_february):
    planner = sign_in("planner")
    first, second = (planner.post(f"{PERIOD}generate/", {"seconds": 5}) for _ in range(2))
    assert first.url == second.url == Run.objects.get().front.get_absolute_url()
    assert messages_in_broker() == 1


def test_a_task_delivered_twice_searches_once(run):
    found = list(finish(run).candidates.all())
    search_next()
    assert run.parts.count() == 1
    assert list(run.candidates.all()) == found


def test_a_run_cancelled_in_the_queue_never_starts(run):
    cancel_run(run)
    assert (finish(run).status, run.parts.count()) == (Run.Status.CANCELLED, 0)


def test_more_like_this_adds_within_the_limits_and_removes_nothing(run):
    before = list(finish(run).candidates.all())
    chosen = before[0]
    more = finish(search_near(chosen, {"workload": chosen.objectives["workload"]}, by=None))
    assert more.status == Run.Status.DONE
    assert set(before) <= set(run.front.candidates.all())
    for added in more.candidates.all():
        assert added.objectives["workload"] <= chosen.objectives["workload"]


def test_an_impossible_month_is_explained_before_and_after_the_search(ward, sign_in, in_february):
    for nurse in ward.nurses.all()[:6]:
        give_leave(nurse, march(10))
    planner = sign_in("planner")
    assert "No legal roster can exist" in planner.get(PERIOD).text
    run = finish(generate_period(ward, MARCH, seconds=1, by=None))
    page = planner.get(run.front.get_absolute_url()).text
    # The night before ends on the 10th too, so two nurses are left for four shifts.
    assert "leaves 2 shifts open" in page
    assert "It is proven" in page
    assert "Mar · " in page
    assert "Nurse 01" in page[page.index("why nobody could take them") : page.index("grid-frame")]


def test_the_month_page_says_when_the_rosters_are_out_of_date(ward, sign_in, run):
    finish(run)
    planner = sign_in("planner")
    assert "have changed since" not in planner.get(PERIOD).text
    give_leave(ward.nurses.first(), march(10))
    assert "have changed since" in planner.get(PERIOD).text


def test_the_progress_says_when_no_worker_comes(sign_in, run, time_machine):
    time_machine.shift(5)
    page = sign_in("planner").get(f"/wards/east/planning/runs/{run.pk}/")
    assert "No worker is running" in page.text


def test_months_that_cannot_be_generated_say_why(ward, in_february):
    publish(ward, MONTHS.before(MARCH))
    Cover.objects.all().delete()
    for offset, reason in ((-2, "is over"), (-1, "correction"), (0, "sets cover")):
        with pytest.raises(Refusal, match=reason):
            generate_period(ward, MONTHS.plus(MARCH, offset), seconds=1, by=None)


def test_the_generate_command_waits_for_a_real_worker(ward, worker, tmp_path):
    out = tmp_path / "front.json"
    call_command("generate", "east", "--seconds", "1", "--out", out, stdout=StringIO())
    call_command("export_ward", "east", stdout=(exported := StringIO()))
    problem = solver.parse_ward(json.loads(exported.getvalue()))
    rosters = solver.read_front(problem, out)
    assert rosters
    assert all(solver.score(problem, roster).legal for roster in rosters)


@pytest.mark.parametrize(
    "flags", [("--seconds", "0"), ("--seconds", "nan"), ("--out", "/no/where")]
)
def test_the_generate_command_refuses_bad_flags_before_queueing(ward, flags):
    with pytest.raises(CommandError, match=flags[0]):
        call_command("generate", "east", *flags)
    assert not Run.objects.exists()


def test_the_month_page_sets_demand_against_contracts(ward, sign_in, in_february):
    [role] = sign_in("planner").get(PERIOD).context["outlook"].roles
    # Three 8-hour shifts a day, less the hour that the clocks take from one night.
    assert (role.needed, role.contracted) == (31 * 24 * 60 - 60, 8 * 4851)


def test_a_ward_without_staff_says_so_on_every_page(ward, sign_in, in_february):
    publish(ward)
    Contract.objects.all().delete()
    planner = sign_in("planner")
    assert "Nobody has a contract" in planner.get(PERIOD).text
    for page in ("/wards/east/roster/2027-03/", "/wards/east/"):
        assert "but has no contract as General" in planner.get(page).text
