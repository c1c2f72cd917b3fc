"""December is cut short by a changeover to periods of two weeks, the first across the new year."""

from datetime import date, time, timedelta
from importlib import import_module

import pytest
from django.apps import apps

from rosterweb.hours.account import statement_of
from rosterweb.hours.models import Duty
from rosterweb.refusal import Refusal
from rosterweb.rosters.models import Version
from rosterweb.rosters.review import review_in_force
from rosterweb.swaps import requests
from rosterweb.swaps.options import Market, Offer, terms_of
from rosterweb.wards.charge import charge_role_of
from rosterweb.wards.models import Cover
from rosterweb.wards.periods import MONTHS, Cycle, Periods
from tests.web.factories import make_ward
from tests.web.rosters.helpers import give_leave, publish
from tests.web.swaps.helpers import agreed, give_everyone_an_account

PERIODS = Periods((*MONTHS.cycles, Cycle(date(2027, 12, 22), weeks=2)))


def dec(day):
    """From 32 on, it is January."""
    return date(2027, 11, 30) + timedelta(days=day)


FIRST, SECOND, THIRD = PERIODS.touching(dec(1), dec(49))


@pytest.fixture
def ward(db):
    ward = make_ward(nurses=3)
    ward.periods = PERIODS
    ward.save()
    Cover.objects.update(minimum=0)
    return ward


@pytest.fixture(autouse=True)
def _published(ward, time_machine):
    time_machine.move_to("2027-11-20 10:00 +0000")
    give_everyone_an_account(ward)


def roster(ward, *shifts, periods=(FIRST, SECOND), **options):
    """`shifts` are each nurse's codes by day of December. Gives the nurses."""
    nurses = list(ward.nurses.all())
    for period in periods:
        numbers = [(day - dec(0)).days for day in period.dates]
        rows = [
            {"nurse": nurse.key, "role": "general", "shifts": list(map(own.get, numbers))}
            for nurse, own in zip(nurses, shifts, strict=False)
        ]
        publish(ward, period, rows, **options)
    return nurses


def options(giver, day, taker):
    market = Market(giver.ward, PERIODS.of(dec(day)))
    found = Offer(market, giver, "general", dec(day)).options(taker)
    return {one.return_date and (one.return_date - dec(0)).days: one for one in found}


def set_rules(ward, **rules):
    ward.rules = rules
    ward.save(update_fields=["rules"])


def test_a_swap_changes_both_periods_and_tells_each_nurse_once(ward, head, client_of):
    ann, bo, cy = roster(ward, {20: "D"}, {33: "D", 10: "D"}, {21: "D", 30: "N"})
    giver, page = client_of(ann.user), "/wards/east/swaps/offer/2027-12/20/general/"
    assert giver.get(page).context["takers"] == [bo, cy]
    listed = giver.get(f"{page}?to={bo.pk}").context["near"]
    assert [option.return_date for option, _terms in listed] == [None, dec(10), dec(33)]
    giver.post(f"{page}?to={bo.pk}", {"terms": terms_of(listed[2][0])})
    swap = ward.swaps.get()
    requests.accept(swap, by=bo.user)
    hours = client_of(head).get(f"/wards/east/swaps/{swap.pk}/").context["hours"]
    assert [(one.period, one.nurse, (one.after - one.before) / 60) for one in hours] == [
        *((FIRST, bo, 8), (FIRST, ann, -8), (SECOND, bo, -8), (SECOND, ann, 8))
    ]
    ward.notices.all().delete()

    requests.approve(swap, by=head)

    assert set(Duty.objects.values_list("nurse", "date", "withdrawn")) == {
        *((ann.pk, dec(20), "exchange"), (ann.pk, dec(33), "")),
        *((bo.pk, dec(33), "exchange"), (bo.pk, dec(20), ""), (bo.pk, dec(10), "")),
        *((cy.pk, dec(21), ""), (cy.pk, dec(30), "")),
    }
    assert ward.notices.count() == 2
    assert ann.user.notices.get().text.splitlines()[1:] == [
        "Mon 20 Dec: now off, was Day 08:00–16:00",
        "Sun 2 Jan: now Day 08:00–16:00, was off",
    ]
    give_leave(bo, dec(33), kind="sick")
    assert statement_of(bo, SECOND).figures.credited == 0


def test_a_rest_that_only_both_moves_together_keep(ward, head):
    ann, bo, _cy = roster(ward, {21: "N"}, {22: "D", 28: "D"})
    found = options(ann, 21, bo)
    assert list(found) == [22]

    requests.approve(agreed(found[22]), by=head)

    for version in Version.objects.all_in_force(ward):
        assert (version.number, version.score.violations) == (2, ())
        assert not review_in_force(version).violations


def test_a_run_that_only_both_moves_together_break(ward, head):
    """Alone, Ann's new day would lie beside the one that she gives away."""
    ann, bo, _cy = roster(ward, {21: "D", 20: "D", 19: "D"}, {22: "D", 23: "D", 24: "D"})
    swap = agreed(options(ann, 21, bo)[22])
    set_rules(ward, min_consecutive_days=2)
    assert 22 not in options(ann, 21, bo)

    with pytest.raises(Refusal, match="breaks a rule"):
        requests.approve(swap, by=head)


def test_a_long_count_sees_a_period_beyond_the_neighbour(ward, head):
    set_rules(ward, list=[{"form": "count", "of": "N", "per": {"days": 40}, "max": 1}])
    shifts = {10: "N"}, {25: "D", 41: "N", 45: "D"}
    ann, bo, _cy = roster(ward, *shifts, periods=(FIRST, SECOND, THIRD))
    found = options(ann, 10, bo)
    assert list(found) == [41]

    requests.approve(agreed(found[41]), by=head)

    assert [one.number for one in Version.objects.all_in_force(ward)] == [2, 1, 2]


def test_shifts_lie_at_most_31_days_apart(ward):
    ann, bo, _cy = roster(ward, {2: "D", 35: "D"}, {3: "D", 4: "D", 33: "D", 34: "D"})
    assert list(options(ann, 2, bo)) == [None, 3, 4, 33]
    assert list(options(ann, 35, bo)) == [None, 34, 33, 4]


def test_firm_hours_hold_in_each_period_and_a_refusal_changes_neither(ward, head):
    full = dict.fromkeys((24, 26, 28, 30), "D")
    ann, bo, _cy = roster(ward, {20: "D"} | full, {33: "D"})
    swap = agreed(options(ann, 20, bo)[33])
    ann.contracts.update(most_minutes_over=240)
    assert list(options(ann, 20, bo)) == [None]

    with pytest.raises(Refusal) as refusal:
        requests.approve(swap, by=head)

    assert "may work at most" in refusal.value.details[0]
    assert (ward.versions.count(), ward.swaps.get().status) == (2, "agreed")


@pytest.mark.parametrize("change", ["leaver", "other times", "own times"])
def test_nothing_else_moves_in_the_other_period(ward, head, change):
    ann, bo, cy = roster(ward, {20: "D"}, {33: "D"}, {30: "N"})
    swap = agreed(options(ann, 20, bo)[33])
    if change == "leaver":
        cy.contracts.update(ends_on=FIRST.last_day)
    else:
        shift = ward.shifts.get(code="N" if change == "other times" else "D")
        shift.former_times.create(until=dec(25), start=shift.start, end=shift.end)
        ward.shifts.filter(pk=shift.pk).update(end=time(shift.end.hour + 1))

    reason = "breaks a rule" if change == "leaver" else "22 Dec 2027 – 4 Jan 2028 needs a repair"
    with pytest.raises(Refusal, match=reason):
        requests.approve(swap, by=head)

    assert ward.versions.count() == 2


def test_a_request_ends_with_either_of_its_shifts(ward, head, time_machine):
    ann, bo, _cy = roster(ward, {25: "D"}, {10: "D", 15: "D"})
    found = options(ann, 25, bo)
    corrected, kept = agreed(found[10]), agreed(found[15])

    roster(ward, {}, {15: "D"}, periods=[FIRST], replaces=1, reason="Any")

    assert list(ward.swaps.open()) == [kept]
    assert ward.swaps.get(status="lapsed") == corrected
    time_machine.move_to("2027-12-15 08:01 +0200")
    with pytest.raises(Refusal, match="has begun"):
        requests.approve(kept, by=head)


def test_requests_from_before_the_return_role_keep_their_meaning(ward):
    ann, bo, _cy = roster(ward, {20: "D"}, {33: "N"})
    found = options(ann, 20, bo)
    exchange, gift = agreed(found[33]), agreed(found[None])
    handover = ward.swaps.get(pk=exchange.pk)
    handover.pk, handover.role = None, charge_role_of(ward.roles.get()).code
    handover.return_date, handover.return_shift = handover.date, handover.shift
    handover.save()
    swaps = (exchange, gift, handover)
    ward.swaps.update(return_role="", shift_times="", return_times="")

    import_module("rosterweb.swaps.migrations.0002_return_role_and_times").fill_in(apps, None)

    assert [ward.swaps.get(pk=one.pk).moves for one in swaps] == [one.moves for one in swaps]
