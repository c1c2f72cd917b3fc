"""A run that finds no legal roster tries changes, and its page leads to where each is made."""

from unittest.mock import patch

import pytest

import solver
from rosterweb.planning.choosing.remedies import describe_remedies
from rosterweb.planning.models import Front, Run
from rosterweb.planning.search.remedies import try_remedies, what_is_settled
from rosterweb.planning.search.requests import cancel_run, generate_period
from rosterweb.planning.search.scheduling import take_part
from rosterweb.rules.levels import id_of
from rosterweb.wards.charge import charge_role_of
from tests.web.factories import MARCH, make_nurse, make_ward, rotating_rows
from tests.web.planning.helpers import finish, make_candidate
from tests.web.rosters.helpers import give_leave, march, with_cell

SETTINGS = "/wards/east/settings/"
RUN = {"form": "run", "max": 4}
OWN = {"form": "count", "max": 12}

pytestmark = pytest.mark.usefixtures("in_february")


@pytest.fixture
def ward(transactional_db):
    return make_ward()


def failed_run(ward, *changes):
    """Its nearest roster leaves the 10th open."""
    rows = rotating_rows(ward)
    for nurse in ward.nurses.all():
        rows = with_cell(rows, nurse, 10, None)
    # Whoever may be in charge has a row for that too.
    others = ward.roles.exclude(code="general").values_list("code", flat=True)
    rows += [row | {"role": role, "shifts": [None] * 31} for row in rows for role in others]
    run = make_candidate(ward, rows).run
    Run.objects.update(remedies=[list(changes)] if changes else None)
    run.refresh_from_db()
    return run


def part_of(run):
    Run.objects.update(status=Run.Status.QUEUED)
    return take_part("here")


def link_of(ward, **change):
    ((step,),) = describe_remedies(failed_run(ward, change), roles=())
    return step.links[0].url


def test_each_change_links_to_its_own_page(ward):
    first, second = ward.nurses.all()[:2]
    kind = ward.contract_types.create(name="Part time", rules={"max_weekends": 2})
    first.rules, second.contract_type = {"list": [OWN]}, kind
    # A rule about someone who has left is not in the ward file, so indexes there differ.
    ward.rules = {"list": [OWN | {"who": {"nurses": ["n0"]}}, RUN], "max_shifts": {"N": 5}}
    for row in (ward, first, second):
        row.save()
    own, leave = f"{SETTINGS}staff/{first.pk}/", give_leave(first, march(9), march(12))

    def rule(place, by=None, nurse=None):
        return link_of(ward, kind="rule", place=place, by=by, nurse=nurse and nurse.key)

    assert rule("rules.list[0]", 1) == f"{SETTINGS}rules/{id_of(RUN)}/edit/"
    assert rule("rules.list[0]", 1, first) == f"{own}rules/"
    assert rule("nurses[0].rules.list[0]", 1, first) == f"{own}rules/{id_of(OWN)}/edit/"
    assert rule("rules.max_shifts.N", 1, first) == f"{own}rules/max_shifts-N/edit/"
    assert rule("rules.max_week_minutes", None, first) == f"{own}rules/"
    assert rule("contracts.Part time.max_weekends", 1) == (
        f"{SETTINGS}contract-types/{kind.pk}/rules/max_weekends/edit/"
    )
    cell = {"nurse": first.key, "date": "2027-03-10"}
    assert link_of(ward, kind="leave", **cell).endswith(f"/{leave.pk}/")
    morning = give_leave(second, march(11))
    second.leave.update(ends_at="12:00")
    give_leave(second, march(10), kind="sick")
    assert link_of(ward, kind="leave", **cell | {"nurse": second.key}).endswith(f"/{morning.pk}/")
    assert link_of(ward, kind="pin", **cell).endswith("/2027-03/draft/")
    assert link_of(ward, kind="shift", nurse=first.key, role="general", shift="N") == (
        f"{own}contracts/{first.contracts.get().pk}/edit/"
    )


def test_the_cover_form_opens_with_what_was_tried_and_counts_whoever_is_in_charge(ward, sign_in):
    role = ward.roles.get()
    role.substitutions.create(fills=charge_role_of(role))
    place = {"shift": "D", "role": "general", "date": "2027-03-10"}
    url = link_of(ward, kind="cover", limit="min", by=1, **place)
    form = sign_in("admin").get(url).context["form"]
    assert [form[name].value() for name in ("date", "count", "minimum")] == ["2027-03-10", "2", "1"]
    assert what_is_settled(Front.objects.get()).roles == {charge_role_of(role).code}


def test_the_page_says_who_can_make_a_change_and_outlives_a_deleted_nurse(ward, sign_in):
    nurse = make_nurse(ward, "<b>Zoe</b>")
    run = failed_run(ward, {"kind": "rule", "place": "rules.max_week_minutes", "nurse": nurse.key})
    nurse.delete()
    page = sign_in("planner").get(run.front.get_absolute_url()).text
    assert "Excuse &lt;b&gt;Zoe&lt;/b&gt; from the rule “at most 40 h a week”." in page
    assert "Only an admin can" in page
    assert not describe_remedies(run, ["admin"])[0][0].needs_admin


def test_sick_leave_is_never_offered(ward):
    sick, away = ward.nurses.all()[:2]
    give_leave(sick, march(10), kind="sick")
    give_leave(away, march(10))
    assert what_is_settled(failed_run(ward).front).cells == {(sick.key, march(10))}


def test_a_roster_that_the_trials_find_with_no_change_is_kept(ward):
    run = failed_run(ward)
    try_remedies(part_of(run), lambda: False)
    assert [candidate.legal for candidate in run.candidates.all()] == [True]


@pytest.mark.parametrize("purpose", Front.Purpose)
def test_one_part_tries_changes_and_only_for_a_planners_search(ward, purpose):
    run = failed_run(ward)
    Front.objects.update(purpose=purpose)
    part = part_of(run)
    with patch("solver.find_remedies", return_value=()) as find:
        try_remedies(part, bool)
        try_remedies(part, bool)
    assert find.call_count == (purpose in ("month", "rest"))


def test_stop_reaches_the_trials_and_no_worker_joins_them(ward, sign_in):
    for nurse in ward.nurses.all()[:6]:
        give_leave(nurse, march(10))
    run, planner = generate_period(ward, MARCH, seconds=600, by=None), sign_in("planner")
    find = solver.find_remedies

    def stopped_at_once(*arguments, **options):
        assert "Now trying" in planner.get(f"/wards/east/planning/runs/{run.pk}/").text
        assert take_part("another") is None
        cancel_run(run)
        remedies = find(*arguments, **options)
        assert options["should_stop"]()
        return remedies

    with patch("solver.find_remedies", stopped_at_once):
        assert finish(run).status == Run.Status.DONE


def test_a_contradiction_replaces_the_advice_to_search_for_longer(ward, sign_in):
    nurse = make_nurse(ward)
    nurse.rules = {"max_consecutive_days": 2, "list": [{"form": "run", "min": 3}]}
    nurse.save()
    page = sign_in("planner").get(failed_run(ward).front.get_absolute_url()).text
    assert "contradict each other" in page
    assert "longer search" not in page


def test_a_gap_on_a_large_ward_lists_only_some_people(ward, sign_in):
    with patch("rosterweb.planning.choosing.shortfall.MOST_LISTED", 5):
        page = sign_in("planner").get(failed_run(ward).front.get_absolute_url()).text
    assert "3 more people are not listed" in page
