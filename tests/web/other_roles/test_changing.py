import pytest

from rosterweb.planning import drafts
from rosterweb.planning.choosing.repairs import describe_repairs
from rosterweb.planning.choosing.stand_ins import list_stand_ins
from rosterweb.planning.drafts import CellChange
from rosterweb.planning.search.requests import find_repairs, solve_the_rest
from rosterweb.refusal import Refusal
from rosterweb.rosters.review import misfits, review_period
from rosterweb.swaps import requests
from rosterweb.swaps.options import Market, list_claims
from rosterweb.wards.models import Substitution
from tests.web.factories import MARCH, make_user
from tests.web.other_roles.helpers import (
    ASSISTANTS_DAY,
    CHARGE,
    FILLED_DAY,
    OFFICE_DAY,
    shifts_in,
    with_work,
    work_of,
)
from tests.web.planning.helpers import finish
from tests.web.rosters.helpers import give_leave, march, publish
from tests.web.swaps.helpers import agreed, give_everyone_an_account, rows_in_force


@pytest.fixture
def head(ward):
    return make_user(ward, "head_nurse")


def pins_of(run, nurse):
    pinned = run.front.problem.nurse_by_id[nurse.key].pinned
    return {(day.day, role): code for (day, role), code in pinned.items()}


def test_a_pin_holds_every_role_of_its_cell_and_an_office_day_needs_none(mixed, head):
    draft = drafts.open_draft(mixed.ward, MARCH, mixed.rows, by=None)
    drafts.set_pins(draft, [(mixed.spare.key, "general", FILLED_DAY - 1)], True, by=head)
    assert pins_of(solve_the_rest(draft, by=head), mixed.spare) == {
        (OFFICE_DAY, "general"): "O",
        (FILLED_DAY, "general"): None,
        (FILLED_DAY, "hca"): "D",
        (FILLED_DAY, CHARGE): None,
    }
    drafts.set_pins(draft, [(mixed.spare.key, "hca", FILLED_DAY - 1)], False, by=head)
    assert draft.pins == []


def test_an_absence_cancels_an_office_day_and_a_past_shift_in_any_role(
    mixed, version, head, time_machine
):
    give_leave(mixed.spare, march(FILLED_DAY), kind="sick")
    give_leave(mixed.spare, march(OFFICE_DAY), kind="sick")
    assert pins_of(find_repairs(version, by=head), mixed.spare) == {}
    time_machine.move_to("2027-03-15 10:00 +0000")
    assert work_of(find_repairs(version, by=head).front.start_rows, mixed.spare, FILLED_DAY) == {}


@pytest.mark.django_db(transaction=True)
def test_a_repair_puts_someone_else_in_charge_and_keeps_the_office_day(mixed, version):
    sick = mixed.holder(16, CHARGE)
    give_leave(sick, march(16), kind="sick")
    repair = describe_repairs(finish(find_repairs(version, by=None)).front)[0]
    assert repair.candidate.legal
    assert sorted([one.name for one in change.after] for change in repair.changes) == [
        [],
        ["Day (In charge)"],
    ]
    assert work_of(repair.candidate.rows, mixed.spare, OFFICE_DAY) == {"general": "O"}


def test_stand_ins_come_from_every_role_that_may_fill_the_place(mixed):
    review = review_period(mixed.ward, MARCH, mixed.rows)
    found = list_stand_ins(review, march(ASSISTANTS_DAY), "D", "hca", mixed.assistant.key)
    assert (found.role, found.able[0].name) == ("Care assistant", "Spare")
    with pytest.raises(Refusal, match="outside the numbers"):
        list_stand_ins(review, march(OFFICE_DAY), "O", "general", mixed.spare.key)


def test_a_nurse_who_may_no_longer_fill_a_role_keeps_its_shifts(mixed, version, head, time_machine):
    skill = mixed.ward.skills.create(name="Lifting")
    Substitution.objects.filter(fills__code="hca").update(skill=skill)
    unpublished = review_period(mixed.ward, MARCH, mixed.rows).roster.to_json()
    assert work_of(unpublished, mixed.spare, FILLED_DAY) == {"general": "D"}
    review = review_period(mixed.ward, MARCH, version.rows, version)
    assert "Spare has shifts as Care assistant" in misfits(version, review)[0]

    time_machine.move_to("2027-03-15 10:00 +0000")
    later = publish(mixed.ward, rows=version.rows, replaces=1, reason="Any", as_correction=True)
    assert work_of(later.rows, mixed.spare, FILLED_DAY) == {"general": "D"}

    draft = drafts.open_draft(mixed.ward, MARCH, version.rows, by=None, corrects=version)
    step = CellChange(mixed.spare.key, "general", FILLED_DAY - 1, "D", None)
    drafts.change_cells(draft, [step], by=head)
    assert work_of(draft.rows, mixed.spare, FILLED_DAY) == {}


def test_a_place_is_swapped_with_a_colleague_who_fills_it_from_another_role(
    mixed, version, head, client
):
    give_everyone_an_account(mixed.ward)
    mixed.assistant.refresh_from_db()
    options = Market(mixed.ward, MARCH).exchanges(mixed.assistant, "hca", march(ASSISTANTS_DAY))
    (option,) = (one for one in options if one.return_date)
    swap = agreed(option)
    assert str(swap).startswith("Spare takes Day (Care assistant) 08:00–16:00 on Sat 20 Mar")
    client.force_login(head)
    hours = client.get(f"/wards/east/swaps/{swap.pk}/").context["hours"]
    assert [one.after - one.before for one in hours] == [0, 0]
    requests.approve(swap, by=head)
    rows = rows_in_force(mixed.ward)
    assert work_of(rows, mixed.spare, ASSISTANTS_DAY) == work_of(rows, mixed.assistant, FILLED_DAY)
    assert work_of(rows, mixed.spare, ASSISTANTS_DAY) == {"hca": "D"}


def test_shifts_of_two_roles_are_exchanged_only_if_both_may_work_them(mixed, version, head):
    give_everyone_an_account(mixed.ward)
    leader = mixed.holder(5, CHARGE)
    options = Market(mixed.ward, MARCH).exchanges(leader, CHARGE, march(5))
    assert mixed.assistant not in {one.taker for one in options}
    (option,) = (one for one in options if one.return_role == "hca")
    assert "takes Day (Care assistant) 08:00–16:00 on Wed 10 Mar" in str(option)

    after = requests.approve(agreed(option), by=head)

    expected = with_work(with_work(mixed.rows, leader, 5), mixed.spare, 5, in_charge="D")
    expected = with_work(with_work(expected, mixed.spare, 10), leader, 10, hca="D")
    assert shifts_in(after.rows) == shifts_in(expected)
    # The one who is not in charge would gain no free time from the other's place.
    options = Market(mixed.ward, MARCH).exchanges(mixed.holder(6, "general"), "general", march(6))
    assert not any(one.hands_over_charge for one in options)


def handovers(mixed, day):
    options = Market(mixed.ward, MARCH).exchanges(mixed.holder(day, CHARGE), CHARGE, march(day))
    return [option for option in options if option.hands_over_charge]


def test_charge_is_handed_to_a_colleague_on_the_same_shift(mixed, version, head, client):
    give_everyone_an_account(mixed.ward)
    leader, other = mixed.holder(FILLED_DAY, CHARGE), mixed.holder(FILLED_DAY, "general")
    (option,) = handovers(mixed, FILLED_DAY)
    swap = agreed(option)
    assert str(swap) == (
        f"{other} takes charge of Day 08:00–16:00 on Wed 10 Mar, and {leader} stays on."
    )
    client.force_login(other.user)
    assert f"{leader} asks you to take charge" in client.get("/wards/east/swaps/").text
    after = requests.approve(swap, by=head)
    expected = with_work(mixed.rows, leader, FILLED_DAY, general="D")
    expected = with_work(expected, other, FILLED_DAY, in_charge="D")
    assert shifts_in(after.rows) == shifts_in(expected)


def test_charge_is_handed_only_to_who_may_take_it(mixed, version, head):
    give_everyone_an_account(mixed.ward)
    swap = agreed(handovers(mixed, 5)[0])
    skill = mixed.ward.skills.create(name="Senior")
    swap.giver.skills.add(skill)
    Substitution.objects.filter(fills__code=CHARGE).update(skill=skill)
    assert handovers(mixed, 5) == []
    with pytest.raises(Refusal, match="no longer has a contract for this role"):
        requests.approve(swap, by=head)


def test_an_office_day_is_neither_offered_nor_given_in_return(mixed, version):
    give_everyone_an_account(mixed.ward)
    market = Market(mixed.ward, MARCH)
    with pytest.raises(Refusal, match="cannot be swapped"):
        market.exchanges(mixed.spare, "general", march(OFFICE_DAY))
    options = market.exchanges(mixed.holder(5, "general"), "general", march(5))
    returns = [one.return_date for one in options if one.taker == mixed.spare]
    assert returns == [None, march(FILLED_DAY)]


def test_an_offer_lapses_once_the_colleague_works_that_date_in_another_role(mixed, version):
    give_everyone_an_account(mixed.ward)
    options = Market(mixed.ward, MARCH).exchanges(mixed.holder(5, "general"), "general", march(5))
    swap = agreed(next(one for one in options if one.taker == mixed.spare))
    rows = with_work(
        with_work(mixed.rows, mixed.holder(5, CHARGE), 5), mixed.spare, 5, in_charge="D"
    )
    publish(mixed.ward, rows=rows, replaces=1, reason="Any")
    swap.refresh_from_db()
    assert swap.status == "lapsed"


def test_an_open_place_in_charge_is_claimed_only_by_who_may_fill_it(mixed, head):
    give_everyone_an_account(mixed.ward)
    publish(mixed.ward, rows=with_work(mixed.rows, mixed.holder(16, CHARGE), 16), open_shifts=1)
    assert list_claims(mixed.assistant) == []
    (claim,) = list_claims(mixed.spare)
    assert claim.shift_label == "Day (In charge) 08:00–16:00"
    after = requests.approve(requests.ask(claim, by=head), by=head)
    assert (work_of(after.rows, mixed.spare, 16), after.open_shifts) == ({CHARGE: "D"}, 0)
