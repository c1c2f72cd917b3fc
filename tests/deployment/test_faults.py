"""Real processes, killed and restarted under a running search."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import pytest
from django.db import connection

import solver
from rosterweb.planning.models import Part, Run, Worker
from rosterweb.planning.search.requests import cancel_run
from rosterweb.wards.periods import MONTHS
from tests.deployment.stack import signed_in
from tests.processes import wait_until
from tests.web.factories import make_user, make_ward
from tests.web.swaps.helpers import give_everyone_an_account

SLUGS = (f"ward-{number}" for number in count())


class Planner:
    def __init__(self, stack):
        self.ward = make_ward(next(SLUGS))
        self._stack, self._user = stack, signed_in(make_user(self.ward, "planner"))
        self._runs = Run.objects.filter(front__ward=self.ward)

    def request(self, path, fields=None):
        return self._stack.request(f"/wards/{self.ward.slug}/{path}", self._user, fields)

    def generate(self, seconds=5):
        period = MONTHS.after(self.ward.this_period())
        assert self.request(f"planning/{period}/generate/", {"seconds": seconds}).status == 302

    @property
    def run(self):
        return self._runs.get()

    def progress(self):
        return self.request(f"planning/runs/{self.run.pk}/").text

    def wait_for_rosters(self):
        return wait_until(lambda: list(self.run.candidates.all()), seconds=120)

    def wait_for_the_end(self):
        wait_until(lambda: not self.run.is_active, seconds=120)
        front = self.run.front
        scores = [
            (solver.score(front.problem, solver.parse_roster(front.problem, one.rows)), one)
            for one in front.candidates.all()
        ]
        assert scores
        assert all(score.legal and score.objectives == one.objectives for score, one in scores)
        assert len({str(one.objectives) for _score, one in scores}) == len(scores)
        return self.run.status


@pytest.fixture
def planner(stack):
    return Planner(stack)


@pytest.fixture
def start_solver(stack):
    started = []

    def start():
        process = stack.start("solve")
        started.append(process)
        wait_until(Worker.objects.filter(name__endswith=f":{process.pid}").exists, seconds=300)
        return process

    yield start
    for process in started:
        process.kill()
        process.wait()
    Worker.objects.all().delete()
    Part.objects.update(live=False)
    Run.objects.active().update(status=Run.Status.CANCELLED)


def test_with_no_worker_the_page_says_so_and_the_run_waits_for_one(planner, start_solver):
    planner.generate()
    wait_until(lambda: "No worker is running" in planner.progress())

    start_solver()

    assert planner.wait_for_the_end() == "done"


def test_a_killed_workers_run_goes_on_with_its_rosters(planner, start_solver):
    doomed = start_solver()
    planner.generate()
    found = planner.wait_for_rosters()

    os.kill(doomed.pid, signal.SIGKILL)
    assert planner.run.candidates.exists()
    start_solver()

    assert planner.wait_for_the_end() == "done"
    assert planner.run.setbacks == 1
    for name in found[0].objectives:
        best = min(one.objectives[name] for one in planner.run.candidates.all())
        assert best <= min(one.objectives[name] for one in found)


def test_a_run_outlives_redis_being_down_and_coming_back_empty(stack, planner, start_solver):
    start_solver()
    stack.redis.crash()
    try:
        planner.generate()
        wait_until(lambda: "has not reached a worker" in planner.progress())
    finally:
        stack.redis.start()

    assert planner.wait_for_the_end() == "done"


def test_a_double_click_and_repeated_tasks_give_one_run_and_one_result(
    stack, planner, start_solver
):
    with ThreadPoolExecutor(4) as clicks:
        list(clicks.map(planner.generate, [5] * 4))
    again = "from rosterweb.planning.search.workers import call_workers; call_workers(3)"
    assert stack.run("web", ["rosterweb", "shell", "--command", again]).returncode == 0

    start_solver()

    assert planner.wait_for_the_end() == "done"
    assert (planner.ward.fronts.count(), planner.run.parts.count()) == (1, 1)


def test_a_run_ends_whole_when_postgresql_is_restarted_under_it(stack, planner, start_solver):
    solver_process = start_solver()
    planner.generate()
    planner.wait_for_rosters()

    stack.database.crash()
    try:
        wait_until(lambda: "did not take a heartbeat" in solver_process.output)
        assert stack.request("/healthz").status == 503
    finally:
        stack.database.start()
        connection.close()

    assert planner.wait_for_the_end() == "done"
    assert planner.request("").status == 200


def test_workers_share_a_run_until_another_ward_needs_one(stack, planner, start_solver):
    start_solver()
    start_solver()
    stack.start("mail")
    planner.generate(600)
    wait_until(lambda: planner.run.parts.filter(live=True, moves__gt=0).count() == 2)

    other = Planner(stack)
    other.generate()
    assert other.wait_for_the_end() == "done"
    give_everyone_an_account(other.ward)
    chosen = other.run.candidates.first()
    other.request(f"planning/rosters/{chosen.pk}/publish/", {"replaces": 0, "open_shifts": 0})
    wait_until(lambda: stack.inbox)

    assert planner.run.is_active
    cancel_run(planner.run)
    assert planner.wait_for_the_end() == "cancelled"
