import pytest
from django.urls import reverse

from rosterweb.planning.choosing.what_if import answer_what_if
from rosterweb.planning.models import Draft, Front, Run
from rosterweb.planning.pruning import prune_fronts
from rosterweb.planning.search.requests import generate_period
from rosterweb.planning.search.supposition import NEWCOMER
from rosterweb.planning.status import period_status
from rosterweb.rosters.models import Version
from rosterweb.rosters.ward_file import build_ward_file
from tests.web.everywhere.routes import all_routes
from tests.web.factories import MARCH, rotating_rows
from tests.web.planning.helpers import add_points, finish, make_candidate, make_front
from tests.web.rosters.helpers import give_leave, march, publish, who_has, with_cell

pytestmark = pytest.mark.usefixtures("in_february")
ONE_MORE = {"change": "role:general"}
NIGHT_REST = "rule:rules.rest_after_night_minutes"


@pytest.fixture
def planner(sign_in):
    return sign_in("planner")


@pytest.fixture
def basis(ward):
    return make_front(ward, [{"wishes": 20}])


def ask(client, basis, fields):
    return client.post(f"{basis.get_absolute_url()}what-if/", fields, follow=True)


def answered(client, basis, fields, points):
    ask(client, basis, fields)
    what_if = basis.what_ifs.first()
    what_if.runs.update(status=Run.Status.DONE)
    add_points(what_if, points)
    return what_if


@pytest.mark.django_db(transaction=True)
def test_one_more_nurse_grants_the_wish_that_nobody_could_be_spared_for(ward, planner):
    for nurse in ward.nurses.all():
        nurse.day_wishes.create(date=march(10), weight=5)
    basis = finish(generate_period(ward, MARCH, seconds=1, by=None)).front
    ward_file, rosters = build_ward_file(ward, MARCH), list(basis.candidates.values())

    assert "Waiting to start" in ask(planner, basis, ONE_MORE).text
    what_if = finish(Run.objects.active().get()).front

    newcomer = what_if.problem.nurse_by_id[NEWCOMER]
    assert newcomer.positions[0].required_minutes == 21 * ward.full_time_week_minutes / 5
    data = planner.get(f"{basis.get_absolute_url()}data/?what_if={what_if.pk}").json()
    real, supposed = (min(r["values"]["wishes"] for r in data[k]) for k in ("rosters", "whatIf"))
    assert supposed < real
    assert "What if: One more full-timer (General)" in planner.get(what_if.get_absolute_url()).text
    assert build_ward_file(ward, MARCH) == Front.objects.get(pk=basis.pk).ward_file == ward_file
    assert list(basis.candidates.values()) == rosters


@pytest.mark.parametrize(
    ("amount", "minutes", "title"), [(8, 16 * 60, "” relaxed by 8 h"), ("", None, "Without the")]
)
def test_a_rule_about_time_is_relaxed_in_hours_or_dropped(planner, basis, amount, minutes, title):
    assert title in ask(planner, basis, {"change": NIGHT_REST, "amount": amount}).text
    assert basis.what_ifs.get().ward_file["rules"]["rest_after_night_minutes"] == minutes


def test_no_route_shows_or_acts_on_a_what_if_roster(sign_in, basis):
    both = sign_in("planner", "head_nurse")
    what_if = answered(both, basis, ONE_MORE, [{}])
    (roster,), before = what_if.candidates.all(), list(what_if.candidates.values())
    routes = [route for route in all_routes() if "candidate" in route.arguments]
    assert len(routes) >= 6
    for route in routes:
        from_page = {"replaces": 0, "open_shifts": 0, "shortlisted": "yes"}
        reply = both.post(reverse(route.name, args=["east", roster.pk]), from_page)
        assert reply.status_code == 404 or "Pick another" in reply.text, route.name
    assert not Draft.objects.exists()
    assert not Version.objects.exists()
    assert list(what_if.candidates.values()) == before
    own_page = f"/wards/east/planning/choices/{what_if.pk}/"
    assert both.get(own_page).url == f"{basis.get_absolute_url()}?what_if={what_if.pk}"
    assert both.get(f"{own_page}data/").status_code == 404
    assert both.post(f"{own_page}what-if/", ONE_MORE).status_code == 404


def test_a_what_if_is_not_the_months_search(ward, planner, basis):
    ask(planner, basis, ONE_MORE)
    add_points(basis.what_ifs.get(), [{}, {}])
    status = period_status(ward, MARCH)
    assert (status.front, status.run, status.legal_rosters) == (basis, None, 1)
    assert list(planner.get("/wards/east/planning/2027-03/").context["fronts"]) == [basis]
    assert not generate_period(ward, MARCH, seconds=1, by=None).front.is_what_if


def test_a_what_if_is_drawn_only_on_its_own_front(ward, planner, basis):
    what_if, later = answered(planner, basis, ONE_MORE, [{}]), make_candidate(ward).front
    data = planner.get(f"{later.get_absolute_url()}data/?what_if={what_if.pk}").json()
    assert data["whatIf"] == []


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"change": "role:surgeon"}, "What to change: Select a valid choice"),
        ({"change": NIGHT_REST, "amount": 0}, "Relax the rule by: Ensure"),
        ({"change": "rule:rules.whole_weekends", "amount": 1}, "has no number to relax"),
        ({"change": "rule:rules.max_consecutive_days", "amount": 90}, "max_consecutive_days: "),
    ],
)
def test_a_change_that_makes_no_sense_is_refused_with_its_reason(ward, planner, fields, reason):
    ward.rules = {"whole_weekends": True, "max_consecutive_days": 6}
    ward.save()
    basis = make_front(ward, [{}])
    assert reason in ask(planner, basis, fields).text
    assert not basis.what_ifs.exists()


def test_a_what_if_needs_a_front_that_is_legal_current_and_at_rest(ward, planner, basis):
    ask(planner, basis, ONE_MORE)
    assert "Another search" in ask(planner, basis, ONE_MORE).text
    Run.objects.update(status=Run.Status.DONE)
    give_leave(ward.nurses.first(), march(10))
    reply = ask(planner, basis, ONE_MORE)
    assert "Generate again first" in reply.text
    assert "Try it" not in reply.text
    basis.candidates.update(legal=False)
    assert "needs legal rosters" in ask(planner, basis, ONE_MORE).text
    assert basis.what_ifs.count() == 1


@pytest.mark.parametrize(
    ("points", "verdict", "trade"),
    [
        (
            [{"wishes": 5, "workload": 60}, {"workload": 9000}],
            "With this change, the search found a better",
            "Gains: wishes unmet −15. Costs: hours off contract +1 h.",
        ),
        ([{"wishes": 19}], "no clear gain", ""),
        ([{"wishes": 30}], "are worse", "Costs: wishes unmet +10."),
        ([], "no legal roster", ""),
    ],
)
def test_the_answer_says_what_would_be_gained(planner, basis, points, verdict, trade):
    answer = answer_what_if(answered(planner, basis, ONE_MORE, points), basis)
    assert verdict in answer.verdict
    assert answer.trade == trade


def test_a_gain_is_credited_to_a_rule_only_if_the_roster_needs_it_relaxed(ward, planner, basis):
    what_if = answered(planner, basis, {"change": NIGHT_REST}, [{"wishes": 5}])
    assert "does not need this change" in answer_what_if(what_if, basis).verdict
    rows = rotating_rows(ward)
    rows = with_cell(rows, who_has(ward, rows, 11, "D"), 11, None)
    what_if.candidates.update(rows=with_cell(rows, who_has(ward, rows, 10, "N"), 11, "D"))
    assert "With this change, the search found a better" in answer_what_if(what_if, basis).verdict


def test_a_relaxed_rule_is_never_blamed_for_a_worse_search(planner, basis):
    what_if = answered(planner, basis, {"change": NIGHT_REST}, [{"wishes": 50}])
    assert "no clear gain" in answer_what_if(what_if, basis).verdict


def test_only_hard_rules_of_this_period_are_offered(ward, planner):
    rule = {"form": "count", "max": 0}
    ward.rules = {
        "list": [
            rule | {"name": "Closed <b>in March</b>", "dates": {"list": ["2027-03-09"]}},
            rule | {"name": "Closed in May", "dates": {"list": ["2027-05-09"]}},
            rule | {"name": "Rather closed", "weight": 1},
        ]
    }
    ward.save()
    page = planner.get(make_front(ward, [{}]).get_absolute_url()).text
    assert "Closed &lt;b&gt;in March" in page
    assert "Closed in May" not in page
    assert "Rather closed" not in page


def test_what_ifs_are_pruned_with_their_month(ward, planner, basis, time_machine):
    answered(planner, basis, ONE_MORE, [{}])
    publish(ward)
    time_machine.move_to("2027-04-15 10:00 +0000")
    prune_fronts()
    assert not Front.objects.exists()
