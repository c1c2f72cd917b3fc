from datetime import time

import pytest

from rosterweb.refusal import Refusal
from rosterweb.rosters.review import review_period
from rosterweb.swaps import requests
from rosterweb.swaps.options import terms_of
from tests.web.factories import MARCH
from tests.web.rosters.helpers import give_leave, march, publish
from tests.web.swaps.helpers import agreed, options_for, rows_in_force, shift_of

OFFER = "/wards/east/swaps/offer/2027-03/10/general/"


def test_an_exchange_is_offered_accepted_and_published(ward, head, client_of):
    option = next(option for option in options_for(ward) if option.return_date)
    back = option.return_date.day
    giver, taker = option.giver, option.taker

    client_of(giver.user).post(OFFER, {"terms": terms_of(option)})
    swap = ward.swaps.get()
    client_of(taker.user).post(f"/wards/east/swaps/{swap.pk}/accept/")
    assert ward.versions.count() == 1
    client_of(head).post(f"/wards/east/swaps/{swap.pk}/", {"decision": "approve"})

    assert (shift_of(giver, 10), shift_of(taker, 10)) == (None, "D")
    assert (shift_of(giver, back), shift_of(taker, back)) == (option.return_shift, None)
    version = ward.versions.get(number=2)
    assert version.published_by == head
    assert taker.name in version.reason
    assert not review_period(ward, MARCH, version.rows).violations


def test_two_shifts_on_one_date_can_change_hands(ward, head):
    ward.rules = {"rest_after_night_minutes": None, "max_nights_in_7_days": None}
    ward.save()
    option = next(option for option in options_for(ward) if option.return_date == march(10))

    requests.approve(agreed(option), by=head)

    assert (shift_of(option.giver, 10), shift_of(option.taker, 10)) == ("N", "D")


def test_a_colleague_on_leave_or_without_an_account_is_not_listed(ward):
    first, second, *others = dict.fromkeys(option.taker for option in options_for(ward))
    give_leave(first, march(10))
    second.user = None
    second.save()

    assert {option.taker for option in options_for(ward)} == set(others)


def test_terms_that_were_not_listed_are_refused(ward, client_of):
    option = options_for(ward)[0]
    give_leave(option.taker, march(10))

    reply = client_of(option.giver.user).post(OFFER, {"terms": terms_of(option)}, follow=True)

    assert "no longer possible" in reply.text
    assert not ward.swaps.exists()


def test_offering_twice_makes_one_request(ward, client_of):
    option = options_for(ward)[0]
    for _ in range(2):
        client_of(option.giver.user).post(OFFER, {"terms": terms_of(option)})

    assert ward.swaps.count() == 1


def test_the_rules_are_checked_again_on_approval(ward, head):
    swap = agreed(options_for(ward)[0])
    give_leave(swap.taker, march(10))

    with pytest.raises(Refusal, match="breaks a rule"):
        requests.approve(swap, by=head)

    assert ward.versions.count() == 1
    assert ward.swaps.get().status == "agreed"


def test_a_shift_is_not_lost_to_someone_whose_contract_has_gone(ward, head):
    swap = agreed(options_for(ward)[0])
    swap.taker.contracts.update(ends_on=MARCH.eve)

    with pytest.raises(Refusal) as refusal:
        requests.approve(swap, by=head)

    assert "no contract" in refusal.value.details[0]


def test_only_one_of_two_requests_on_a_shift_succeeds(ward, head):
    options = options_for(ward)
    first, second = agreed(options[0]), agreed(options[-1])

    requests.approve(first, by=head)

    with pytest.raises(Refusal, match="No longer possible"):
        requests.approve(second, by=head)
    assert ward.versions.count() == 2
    assert second.taker.user.notices.filter(title__contains="no longer possible").exists()


def test_a_request_lapses_when_its_shift_gets_other_hours(ward):
    agreed(options_for(ward)[0])
    ward.shifts.filter(code="D").update(start=time(9))

    publish(ward, rows=rows_in_force(ward), replaces=1, reason="New hours")

    assert ward.swaps.get().status == "lapsed"


@pytest.mark.parametrize("who", ["giver", "taker"])
def test_either_nurse_can_withdraw(ward, head, client_of, who):
    swap = agreed(options_for(ward)[0])

    client_of(getattr(swap, who).user).post(f"/wards/east/swaps/{swap.pk}/withdraw/")

    with pytest.raises(Refusal, match="Withdrawn"):
        requests.approve(swap, by=head)


def test_nobody_answers_for_the_colleague(ward, head, client_of):
    option = options_for(ward)[0]
    swap = requests.ask(option, by=option.giver.user)
    bystander = ward.nurses.exclude(pk__in=[swap.giver_id, swap.taker_id]).first()

    address = f"/wards/east/swaps/{swap.pk}/"
    assert client_of(swap.giver.user).post(address + "accept/").status_code == 404
    assert client_of(bystander.user).post(address + "withdraw/").status_code == 404
    with pytest.raises(Refusal, match="Waiting for the colleague"):
        requests.approve(swap, by=head)


def test_it_is_too_late_once_a_shift_has_begun(ward, head, time_machine):
    swap = agreed(next(option for option in options_for(ward) if not option.return_date))
    time_machine.move_to("2027-03-10 08:01 +0200")

    with pytest.raises(Refusal, match="has begun"):
        requests.approve(swap, by=head)
    with pytest.raises(Refusal, match="has begun"):
        options_for(ward)
    assert all(o.return_date >= march(10) for o in options_for(ward, 20) if o.return_date)
