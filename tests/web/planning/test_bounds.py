from dataclasses import replace
from datetime import date
from unittest.mock import patch

import pytest

import solver
from rosterweb.planning.choosing.bounds import describe_proof
from rosterweb.planning.drafts import open_draft, set_pins
from rosterweb.planning.models import Run
from rosterweb.planning.search.execution import search_next
from rosterweb.planning.search.requests import (
    find_repairs,
    generate_period,
    search_near,
    solve_the_rest,
)
from rosterweb.planning.search.storage import store_bounds
from solver.ward import Duty
from tests.web.factories import MARCH, make_user, rotating_rows
from tests.web.planning.helpers import add_points, make_candidate, make_front
from tests.web.rosters.helpers import give_leave, march, publish

pytestmark = pytest.mark.usefixtures("in_february")
PROVEN = {"wishes": 12}


def proven_front(ward, bounds, *points):
    front = make_front(ward, points)
    front.runs.update(bounds=bounds)
    return front


def sentences(front):
    proof = describe_proof(front)
    return [bound.sentence for bound in proof.bounds] if proof else []


def finish_with_proof(run):
    """The solver finds nothing more, and proves `PROVEN` of whatever it is given."""
    with patch("solver.solve", return_value=solver.Result((), True, False, 1, 1.0, PROVEN)):
        search_next()
    run.refresh_from_db()
    assert run.status == Run.Status.DONE
    return run


def reserving_a_shift():
    def reserve(problem, _next_problem):
        first, *others = problem.nurses
        duty = Duty(date(2027, 4, 1), "general", "N")
        return replace(problem, nurses=(replace(first, following=(duty,)), *others))

    return patch("solver.reserve_long_shifts", reserve)


def test_the_head_nurse_is_told_which_roster_cannot_be_bettered(ward, sign_in):
    front = finish_with_proof(generate_period(ward, MARCH, seconds=1, by=None)).front
    points = [{"wishes": 12, "workload": 900}, {"wishes": 12, "workload": 60}, {"wishes": 13}]
    _, best, other = add_points(front, points)
    head_nurse = sign_in("head_nurse")
    page = head_nurse.get(front.get_absolute_url()).text
    assert "No legal roster refuses fewer than 12 wishes." in page
    assert "Roster 2</a> is the best possible" in page
    assert "This holds for" not in page
    for candidate in (best, other):
        detail = head_nurse.get(f"/wards/east/planning/rosters/{candidate.pk}/").text
        assert ("is the best possible on wishes unmet" in detail) == (candidate == best)


def test_a_bound_below_the_best_calls_no_roster_the_best_possible(ward, sign_in):
    page = sign_in("head_nurse").get(proven_front(ward, PROVEN, {"wishes": 15}).get_absolute_url())
    assert "The best found here has 15" in page.text
    assert "best possible" not in page.text


@pytest.mark.parametrize(("bound", "best"), [(0, 0), (0, 5), (2, 40), (12, 11)])
def test_nothing_is_said_of_a_bound_that_is_useless_or_beaten(ward, bound, best):
    assert sentences(proven_front(ward, {"wishes": bound}, {"wishes": best})) == []


@pytest.mark.parametrize("cause", ["priority", "rule"])
def test_points_are_not_called_wishes(ward, cause):
    if cause == "priority":
        ward.nurses.first().day_wishes.create(date=march(3), weight=5)
    else:
        ward.rules = {"min_consecutive_days": 2, "soft": {"min_consecutive_days": 1}}
        ward.save()
    assert sentences(proven_front(ward, PROVEN, PROVEN)) == [
        "No legal roster has less than 12 points of unmet wishes, counted by weight."
    ]


def test_time_is_not_rounded_up(ward):
    assert sentences(proven_front(ward, {"workload": 118}, {"workload": 120})) == [
        "No legal roster gets hours off contract below 1 h 58 min."
    ]


def test_a_bound_goes_once_the_month_has_changed(ward):
    front = proven_front(ward, PROVEN, PROVEN)
    give_leave(ward.nurses.first(), march(10))
    assert sentences(front) == []


def test_a_bound_around_pins_says_so(ward):
    planner = make_user(ward, "planner")
    draft = open_draft(ward, MARCH, rotating_rows(ward), by=planner)
    set_pins(draft, [(ward.nurses.first().key, "general", 3)], True, by=planner)
    front = finish_with_proof(solve_the_rest(draft, by=planner)).front
    add_points(front, [PROVEN])
    assert describe_proof(front).conditions == [
        "This holds for rosters that keep the cells pinned for this search."
    ]


def test_a_bound_that_leaves_room_for_next_month_says_so(ward):
    with reserving_a_shift():
        front = finish_with_proof(generate_period(ward, MARCH, seconds=1, by=None)).front
    add_points(front, [PROVEN])
    (condition,) = describe_proof(front).conditions
    assert "next period" in condition


def test_no_bound_is_kept_where_reserved_shifts_bend_the_objectives(ward):
    ward.rules = {"list": [{"form": "run", "min": 2, "weight": 1, "objective": "wishes"}]}
    ward.save()
    with reserving_a_shift():
        assert finish_with_proof(generate_period(ward, MARCH, seconds=1, by=None)).bounds == {}


def test_no_bound_is_kept_from_a_search_near_a_roster_or_for_repairs(ward):
    planner = make_user(ward, "planner")
    assert finish_with_proof(search_near(make_candidate(ward), {}, by=planner)).bounds == {}
    assert finish_with_proof(find_repairs(publish(ward), by=planner)).bounds == {}


def test_no_bound_is_kept_from_a_search_of_the_days_that_are_left(ward, time_machine):
    planner, version = make_user(ward, "planner"), publish(ward)
    time_machine.move_to("2027-03-10 10:00 +0000")
    draft = open_draft(ward, MARCH, version.rows, by=planner, corrects=version)
    assert finish_with_proof(solve_the_rest(draft, by=planner)).bounds == {}


def test_parts_pool_their_bounds_only_if_they_solved_the_same_ward(ward):
    run = generate_period(ward, MARCH, seconds=1, by=None)
    part = run.parts.create(worker="one")
    store_bounds(part, {"wishes": 12, "workload": 60}, [])
    store_bounds(part, {"wishes": 9, "workload": 90}, [])
    assert Run.objects.get().bounds == {"wishes": 12, "workload": 90}
    store_bounds(part, {"wishes": 3}, [["n1", "2027-04-01", "N"]])
    assert Run.objects.get().bounds == {"wishes": 3}
