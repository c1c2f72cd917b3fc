import pytest
from django.utils import timezone

import solver
from rosterweb.planning.models import Candidate, Front, Run, Worker
from rosterweb.planning.pruning import KEPT_FOR, prune_fronts
from rosterweb.planning.search import scheduling
from rosterweb.planning.search.requests import cancel_run, find_repairs, generate_period
from rosterweb.planning.search.scheduling import end_part, recover_runs, should_give_way, take_part
from rosterweb.planning.search.storage import store_best_attempt, store_solutions
from rosterweb.planning.search.workers import SILENCE, explain_delay
from rosterweb.rosters.models import Version
from rosterweb.wards.periods import MONTHS, Cycle, Periods
from tests.web.factories import MARCH, make_ward, rotating_rows
from tests.web.planning.helpers import make_candidate
from tests.web.rosters.helpers import publish, who_has, with_cell

pytestmark = pytest.mark.usefixtures("in_february")


def generate(ward, period=MARCH):
    return generate_period(ward, period, seconds=600, by=None)


def status(run):
    return Run.objects.get(pk=run.pk).status


def store(part, workload, wishes):
    objectives = {"workload": workload, "wishes": wishes}
    store_solutions(part, [solver.Solution(solver.Roster({}), objectives, "ssa")], keep=9)
    return sorted(found.objectives["workload"] for found in Candidate.objects.all())


def test_free_workers_join_a_run_and_their_fronts_merge(ward):
    run = generate(ward)
    first, second = take_part("a"), take_part("b")
    assert first.run == second.run == run
    store(first, 50, 5)
    assert store(second, 40, 9) == [40, 50]
    assert store(second, 45, 5) == [40, 45]
    end_part(first, complete=True)
    assert status(run) == Run.Status.RUNNING
    assert take_part("c") is None
    end_part(second, complete=True)
    assert status(run) == Run.Status.DONE


def test_a_shortlisted_roster_stays_when_it_is_beaten(ward):
    generate(ward)
    part = take_part("a")
    store(part, 50, 5)
    Candidate.objects.update(shortlisted=True)
    assert store(part, 30, 1) == [30, 50]


def test_of_attempts_that_fall_short_the_fullest_is_kept(ward):
    run, rows, attempts = generate(ward), rotating_rows(ward), []
    for day in (3, 4, 5):
        rows = with_cell(rows, who_has(ward, rows, day, "N"), day, None)
        attempts.append(solver.Solution(solver.parse_roster(run.front.problem, rows), {}, "anneal"))
    part = take_part("a")
    for index in (1, 0, 2):
        store_best_attempt(part, attempts[index])
    assert Candidate.objects.get().rows == attempts[0].roster.to_json()


def test_a_ward_with_many_runs_does_not_starve_another(ward):
    east = [generate(ward, MONTHS.plus(MARCH, ahead)) for ahead in range(3)]
    west = generate(make_ward("west"))
    order = []
    while part := take_part("a"):
        order.append(part.run)
        end_part(part, complete=True)
    assert order == [east[0], west, east[1], east[2]]


def test_a_long_run_gives_way_after_its_turn_and_goes_on_later(ward, time_machine):
    long_run = generate(ward)
    part = take_part("a")
    other = generate(make_ward("west"))
    assert not should_give_way(part)
    time_machine.shift(scheduling.TURN)
    assert should_give_way(part)
    end_part(part, complete=False)
    assert [take_part("a").run, take_part("b").run] == [other, long_run]


def test_a_second_worker_on_a_run_gives_way_at_once_unless_one_is_idle(ward):
    generate(ward)
    first, second = take_part("a"), take_part("b")
    generate(make_ward("west"))
    assert (should_give_way(first), should_give_way(second)) == (False, True)
    Worker.objects.create(name="c", seen_at=timezone.now())
    assert not should_give_way(second)


def test_a_repair_never_waits_for_a_turn(ward):
    generate(ward)
    part = take_part("a")
    generate(make_ward("west"))
    repair = find_repairs(publish(ward, MONTHS.before(MARCH)), by=None)
    assert should_give_way(part)
    end_part(part, complete=False)
    assert take_part("a").run == repair


def test_a_run_that_loses_its_workers_keeps_its_rosters_and_retries_are_bounded(ward, time_machine):
    run = generate(ward)
    for setback in range(scheduling.MOST_SETBACKS):
        assert status(run) == Run.Status.QUEUED
        part = take_part("a")
        store(part, 50 - setback, 5)
        time_machine.shift(SILENCE * 2)
        recover_runs()
        assert store(part, 1, 1) == [50 - setback]
    assert status(run) == Run.Status.FAILED


def test_a_stopped_run_whose_worker_died_is_not_started_again(ward, time_machine):
    run = generate(ward)
    take_part("a")
    cancel_run(run)
    time_machine.shift(SILENCE * 2)
    recover_runs()
    assert status(run) == Run.Status.CANCELLED


def test_a_wait_is_explained(ward, time_machine):
    generate(ward)
    take_part("a")
    run = generate(make_ward("west"))
    assert explain_delay(run) == ""
    time_machine.shift(5)
    assert "No worker is running" in explain_delay(run)
    Worker.objects.create(name="a", seen_at=timezone.now())
    assert "Another search" in explain_delay(run)


def test_unchosen_rosters_are_pruned_once_the_month_is_settled(ward, time_machine):
    make_candidate(ward)
    kept = make_candidate(ward)
    make_candidate(ward, front=kept.front)
    Candidate.objects.filter(pk=kept.pk).update(shortlisted=True)
    undecided = make_candidate(ward, period=MONTHS.plus(MARCH, 2))
    publish(ward)
    prune_fronts()
    assert Candidate.objects.count() == 4
    time_machine.shift(KEPT_FOR * 1.1)
    prune_fronts()
    assert set(Candidate.objects.all()) == {kept, undecided}
    assert (Front.objects.count(), Version.objects.count()) == (2, 1)


def test_the_rosters_of_a_long_period_stay_while_it_runs(ward, time_machine):
    ward.periods = Periods((Cycle(MARCH.first_day, 12),))
    ward.save()
    make_candidate(ward, period=ward.periods.of(MARCH.first_day))

    time_machine.move_to("2027-05-20")
    prune_fronts()

    assert Candidate.objects.count() == 1
