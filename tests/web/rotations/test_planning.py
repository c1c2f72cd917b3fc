"""Searches follow a rotation, and nothing is refused for departing from one."""

from datetime import date

import pytest
from django.urls import reverse

import solver
from rosterweb.planning.choosing.remedies import describe_remedies
from rosterweb.planning.choosing.shortfall import explain_shortfall
from rosterweb.planning.drafts import open_draft, publish_draft, review_draft
from rosterweb.planning.models import Run
from rosterweb.planning.outdated import is_outdated
from rosterweb.planning.search import requests
from rosterweb.rosters.models import Tally
from rosterweb.wards.periods import Cycle, Periods
from tests.web.factories import MARCH, rotating_rows
from tests.web.planning.helpers import finish, make_candidate
from tests.web.rosters.helpers import give_leave, march, publish, who_has, with_cell
from tests.web.rotations.helpers import make_rotation, pinned_row

pytestmark = pytest.mark.usefixtures("in_february")


def search(ward, period):
    return finish(requests.generate_period(ward, period, seconds=5, by=None)).front


def row_of(rows, nurse):
    return "".join(
        code or "-" for row in rows if row["nurse"] == nurse.key for code in row["shifts"]
    )


def test_a_fixed_rotation_is_kept_and_filled_in_around_across_a_years_end(ward, transactional_db):
    ward.periods = Periods((Cycle(date(2027, 12, 6), weeks=2),))
    ward.save()
    a, b, c = ward.nurses.all()[:3]
    make_rotation(ward, "DDN----" + "--DD-??" + "D--????", {a: 0, b: 14}, date(2027, 12, 20))
    # Left alone, the search would give this nurse the night before the next period's first day.
    make_rotation(ward, "D", {c: 0}, date(2028, 1, 3), last_day=date(2028, 1, 3), name="Once")
    c.day_wishes.create(date=date(2028, 1, 2), want=True, shift=ward.shifts.get(code="N"))
    give_leave(a, date(2027, 12, 30), date(2028, 1, 3))
    worked = dict.fromkeys((a, b, c), "")

    for period in ward.periods.touching(date(2027, 12, 20), date(2028, 1, 16)):
        for found in (legal := search(ward, period).candidates.filter(legal=True)):
            assert row_of(found.rows, c)[-1] != "N" or period.first_day.year == 2028
        rows = publish(ward, period, legal.first().rows).rows
        worked = {nurse: row + row_of(rows, nurse) for nurse, row in worked.items()}

    for nurse, expected in (
        (a, "DDN----" + "--D----" + "---????" + "DDN----"),
        (b, "D--????" + "DDN----" + "--DD-??" + "D--????"),
        (c, "?" * 14 + "D" + "?" * 13),
    ):
        pairs = zip(worked[nurse], expected, strict=True)
        assert "".join("?" if wanted == "?" else code for code, wanted in pairs) == expected


def test_a_preferred_rotation_is_followed_and_a_departure_costs_no_wish(
    ward, transactional_db, sign_in
):
    nurses = list(ward.nurses.all())
    rotation = make_rotation(ward, "DDN-----", dict(zip(nurses, range(8), strict=True)), weight=4)
    front = search(ward, MARCH)
    best = min(front.candidates.all(), key=lambda one: one.objectives["patterns"])

    assert row_of(best.rows, nurses[2]) == ("DDN-----" * 5)[2:33]
    assert best.objectives["patterns"] == 0
    assert not any("pinned" in entry for entry in front.ward_file["nurses"])

    rows = [*best.rows]
    rows[0], rows[1] = rows[0] | {"nurse": rows[1]["nurse"]}, rows[1] | {"nurse": rows[0]["nurse"]}
    differing = sum(x != y for x, y in zip(rows[0]["shifts"], rows[1]["shifts"], strict=True))
    planner = sign_in("planner").user
    draft = open_draft(ward, MARCH, rows, by=planner)
    objectives = review_draft(draft).score.objectives
    assert (objectives["patterns"], objectives["wishes"]) == (4 * 2 * differing, 0)
    publish_draft(draft, revision=draft.revision, by=planner, replaces=0, reason="", open_shifts=0)
    assert not Tally.objects.filter(refused__gt=0).exists()

    assert not is_outdated(front)
    rotation.weight = 1
    rotation.save()
    assert is_outdated(front)


def test_a_draft_may_depart_its_pins_win_and_a_published_roster_still_fits(ward, sign_in):
    planner, rows = sign_in("planner"), rotating_rows(ward)
    nurse = who_has(ward, rows, 10, "N")
    front = make_candidate(ward).front
    page = reverse("planning:period", args=["east", MARCH])
    assert "have changed" not in planner.get(page).text
    make_rotation(ward, "DDD-", {nurse: 0}, march(9), last_day=march(13))
    give_leave(nurse, march(13))
    assert is_outdated(front)
    text = planner.get(page).text
    assert "have changed" in text
    assert f"{nurse}, Sat 13 Mar. They are away." in text

    draft = open_draft(ward, MARCH, rows, by=planner.user)
    draft.pins = [[nurse.key, "general", 9]]
    draft.save()
    text = planner.get(reverse("planning:draft", args=["east", MARCH])).text
    assert (text.count("From the rotation “Teams”"), text.count("“Teams” has Day here")) == (2, 2)
    run = requests.solve_the_rest(draft, by=planner.user)
    assert pinned_row(run.front.ward_file, nurse)[7:14] == "?DN?-??"
    assert not is_outdated(run.front)

    Run.objects.update(
        status=Run.Status.DONE,
        remedies=[
            [{"kind": "pin", "nurse": nurse.key, "date": f"2027-03-{day}"}] for day in (10, 12)
        ],
    )
    run.refresh_from_db()
    assert [step.words for (step,) in describe_remedies(run, ["planner"])] == [
        f"Unpin {nurse} on Wed 10 Mar.",
        f"Let {nurse} depart from the rotation “Teams” on Fri 12 Mar.",
    ]

    version = publish_draft(
        draft, revision=draft.revision, by=planner.user, replaces=0, reason="", open_shifts=0
    )
    assert not requests.needs_repair(version)
    repair = requests.find_repairs(version, by=planner.user).front
    assert not any(one.pinned for one in repair.problem.nurses)
    assert solver.score(repair.problem, version.roster).legal


def test_an_open_shift_says_whom_a_rotation_keeps_from_it(ward):
    rows = rotating_rows(ward)
    free = who_has(ward, rows, 10, None)
    make_rotation(ward, "-", {free: 0}, march(10), last_day=march(10))
    attempt = make_candidate(ward, with_cell(rows, who_has(ward, rows, 10, "D"), 10, None))

    ((_missing, gap),) = explain_shortfall(attempt).gaps

    said = " ".join(one.why_not for one in gap.ruled_out)
    assert f"{free} would depart from a fixed rotation on Wed 10 Mar." in said


def test_an_impossible_period_points_to_a_fixed_rotation(ward, sign_in):
    planner, page = sign_in("planner"), reverse("planning:period", args=["east", MARCH])
    rotation = make_rotation(ward, "-??", dict.fromkeys(ward.nurses.all(), 0))
    assert "A fixed rotation may be the cause" in planner.get(page).text
    rotation.weight = 4
    rotation.save()
    for nurse in ward.nurses.all():
        give_leave(nurse, march(13))
    text = planner.get(page).text
    assert "No legal roster can exist" in text
    assert "A fixed rotation" not in text
