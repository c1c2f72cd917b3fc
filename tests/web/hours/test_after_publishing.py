"""Ordinary events after a roster is published, and the hours that each must lead to."""

from datetime import date, time, timedelta

import pytest

from rosterweb.hours.totals import hours_balance
from rosterweb.refusal import Refusal
from rosterweb.rosters.publishing import record_history
from rosterweb.rosters.review import misfits
from rosterweb.swaps import requests
from rosterweb.swaps.models import Swap
from rosterweb.swaps.options import Market
from rosterweb.wards.models import Cover
from tests.web.factories import MARCH, make_nurse, make_user
from tests.web.hours.helpers import (
    APRIL,
    away,
    balance_of,
    carried_by,
    correct,
    cycling_rows,
    hand_over,
    in_force,
    named,
    paid,
    review,
    standing_of,
    worked,
)
from tests.web.rosters.helpers import entry_of, march, publish, publish_with_charge
from tests.web.swaps.helpers import give_everyone_an_account


def test_the_month_as_published(a, sign_in):
    assert paid(sign_in("planner"), "A") == (88, 24, 24, 0)
    assert (balance_of(a), carried_by(a)) == (4, 4)


def test_late_sickness_is_not_paid_as_worked(a, sign_in, on):
    assert standing_of(a).nights == 3
    on("04-05")
    away(a, "sick", 14, 17)

    assert paid(sign_in("planner"), "A") == (64, 16, 16, 0)
    assert (balance_of(a), standing_of(a).nights) == (4, 2)


def test_a_finished_month_can_be_corrected_from_its_page(a, ward, sign_in, on):
    on("04-05")
    planner = sign_in("planner")
    assert "Make a correction" in planner.get("/wards/east/roster/2027-03/").text
    planner.post("/wards/east/planning/2027-03/correct/")
    draft = ward.drafts.get()
    draft.rows = hand_over(draft.rows, a, named(ward, "S"), 14, 15, 16)
    draft.save()
    form = {"replaces": 1, "revision": draft.revision, "open_shifts": 0, "reason": "S came"}
    planner.post("/wards/east/planning/2027-03/draft/publish/", form)

    assert (paid(planner, "A")[0], paid(planner, "S")[0]) == (64, 24)


@pytest.mark.parametrize(
    ("kind", "days", "given"),
    [("sick", (14, 16), (14, 15, 16)), ("sick", (18, 19), ()), ("annual", (18, 19), ())],
)
def test_an_absence_alone_breaks_no_hour_limit(a, ward, on, kind, days, given):
    a.contracts.update(most_minutes_under=480, most_minutes_over=480)
    on("03-10")
    away(a, kind, *days)

    correct(ward, "A", "S", *given) if given else correct(ward, "B", "S", 23)

    assert review(ward).violations == ()


def test_hour_limits_still_hold_around_an_absence(a, ward, on):
    a.contracts.update(most_minutes_under=480, most_minutes_over=480)
    on("03-20")
    away(a, "sick", 14, 16)
    assert review(ward).violations == ()

    with pytest.raises(Refusal) as refusal:
        correct(ward, "A", "S", 22, 23)
    assert "must work at least" in refusal.value.details[0]
    with pytest.raises(Refusal) as refusal:
        correct(ward, "E", "A", 27)
    assert "may work at most" in refusal.value.details[0]


def test_a_limit_that_is_tightened_faults_the_roster_until_the_month_is_over(a, ward, on):
    a.contracts.update(most_minutes_over=60)
    assert [found.rule for found in review(ward).violations] == ["hours"]
    on("04-01")
    assert review(ward).violations == ()


def test_editing_a_role_keeps_worked_shifts(a, ward, sign_in, on):
    on("03-31", "19:00")
    a.contracts.update(role=ward.roles.create(code="senior", name="Senior"))

    correct(ward, "H", "S", 31)

    assert paid(sign_in("planner"), "A")[0] == 88
    assert (balance_of(a), carried_by(a)) == (4, 4)


def swap_of_a_day(ward, day):
    giver, taker = named(ward, "A"), named(ward, "S")
    shift = {"shift": "D", "shift_label": "Day 08:00–16:00", "role": "general"}
    return ward.swaps.create(
        giver=giver,
        taker=taker,
        date=march(day),
        status=Swap.Status.AGREED,
        **shift,
        shift_times="08:00–16:00",
        expires_at=giver.duties.get(date=march(day)).start,
    )


def test_a_swap_does_not_publish_a_leavers_gaps(a, ward):
    swap = swap_of_a_day(ward, 14)
    named(ward, "C").contracts.update(ends_on=date(2027, 2, 28))

    with pytest.raises(Refusal) as refusal:
        requests.approve(swap, by=make_user(ward, "head_nurse"))

    assert refusal.value.details[0].startswith("C has")
    assert named(ward, "C").duties.standing().count() == 11


def test_a_swap_does_not_take_anyone_out_of_charge(ward):
    publish_with_charge(ward)
    ward.versions.update(open_shifts=99)
    day = named(ward, "A").duties.filter(role="general").earliest("date").date.day
    swap = swap_of_a_day(ward, day)
    ward.roles.get(code="general").substitutions.update(skill=ward.skills.create(name="Senior"))

    with pytest.raises(Refusal, match="needs a repair first"):
        requests.approve(swap, by=make_user(ward, "head_nurse"))


def test_a_shift_that_was_swapped_away_is_not_credited_as_illness(a, ward):
    requests.approve(swap_of_a_day(ward, 14), by=make_user(ward, "head_nurse"))
    away(a, "sick", 14)

    assert balance_of(a) == -4


def test_a_bank_nurse_has_no_part_in_the_average(ward):
    spare, rows = named(ward, "S"), cycling_rows(ward)
    spare.contracts.update(fte=0)
    for day in (2, 5, 9, 12, 16, 19, 23, 26):
        giver = next(row["nurse"] for row in rows[1:] if row["shifts"][day - 1] == "D")
        rows = hand_over(rows, ward.nurses.get(pk=giver[1:]), spare, day)
    publish(ward, rows=rows)

    assert (carried_by(named(ward, "A")), carried_by(named(ward, "C"))) == (4, -4)
    assert standing_of(spare).extra_nights is None

    spare.contracts.update(ends_on=MARCH.last_day)
    spare.contracts.create(role=ward.roles.get(), fte="0.5", starts_on=APRIL.first_day)
    assert carried_by(named(ward, "A")) == 4


@pytest.mark.parametrize("name", ["A", "S"], ids=["illness", "joining"])
def test_a_share_of_nights_follows_the_days_present(ward, name):
    nurse = named(ward, name)
    named(ward, "S").contracts.update(starts_on=march(26 if name == "S" else 1))
    publish(ward, rows=cycling_rows(ward))
    if name == "A":
        away(nurse, "sick", 1, 25)
        correct(ward, "A", "S", 6, 7, 8, 14, 15, 16, 22, 23, 24)

    assert standing_of(nurse).extra_nights == pytest.approx(-0.73, abs=0.01)
    assert entry_of(nurse, APRIL)["carried_nights"] == -1


@pytest.mark.parametrize(
    "steps",
    [
        [("ill", 14), ("give", 14), ("ill", 18, 22), ("give", 22)],
        [("ill", 14), ("ill", 18, 22), ("give", 14, 22)],
        [("give", 14, 22), ("ill", 18, 22), ("ill", 14)],
    ],
)
def test_sick_credit_does_not_depend_on_the_order_of_entry(a, ward, on, steps):
    on("03-10")
    for step, *days in steps:
        away(a, "sick", *days) if step == "ill" else correct(ward, "A", "S", *days)

    assert (balance_of(a), carried_by(a)) == (4, 4)


def test_a_shift_that_was_taken_away_long_before_an_illness_is_not_credited(a, ward, on):
    correct(ward, "A", "S", 14)
    on("03-14")
    away(a, "sick", 14)

    assert balance_of(a) == -4


def test_leave_counts_at_once_and_a_correction_for_others_moves_nothing(a, ward, on):
    on("03-10")
    away(a, "annual", 18, 19)
    assert balance_of(a) == 12

    correct(ward, "B", "S", 23)
    assert balance_of(a) == 12


def test_a_new_week_holds_from_its_date(a, ward, on):
    on("03-31")
    ward.former_weeks.create(until=MARCH.last_day, minutes=2400)
    ward.full_time_week_minutes = 2280
    ward.save()
    correct(ward, "H", "S", 31)
    assert balance_of(a) == 4
    assert entry_of(a, APRIL)["positions"][0]["required_minutes"] == 22 * 228

    ward.former_weeks.update(until=march(28))
    assert balance_of(a) * 60 == pytest.approx(240 + 2 * 12)


def test_a_restriction_holds_from_its_date(a, ward):
    a.contracts.update(ends_on=march(19))
    only_days = a.contracts.create(
        role=ward.roles.get(), fte="0.5", starts_on=march(20), all_shifts=False
    )
    only_days.shifts.add(ward.shifts.get(code="D"))
    assert [found.date for found in review(ward).violations] == [march(24)]

    correct(ward, "A", "S", 24)

    assert [duty.date.day for duty in a.duties.standing().filter(code="N").order_by("date")] == [
        8,
        16,
    ]


def test_a_holiday_counts_as_soon_as_it_is_saved(a, ward, sign_in, on):
    a.contracts.update(most_minutes_over=240)
    on("03-10")
    assert balance_of(a) == 4
    ward.holidays.create(date=march(15), name="A new holiday")

    assert paid(sign_in("planner"), "A")[3] == 8
    assert (balance_of(a), standing_of(a).holidays) == (8, 1)
    assert misfits(in_force(ward), review(ward)) == []


@pytest.mark.parametrize("last_day", [march(31), date(2027, 4, 1)])
def test_the_balance_follows_a_nurse_into_a_new_role(a, ward, last_day):
    a.contracts.update(ends_on=last_day)
    senior = ward.roles.create(code="senior", name="Senior")
    a.contracts.create(role=senior, fte="0.5", starts_on=last_day + timedelta(days=1))

    assert carried_by(a) == 4


def test_a_contract_dated_back_asks_nothing_of_a_month_before_the_nurse_was_added(a, ward, on):
    on("04-05")
    late = make_nurse(ward, "Late")

    assert hours_balance(late, MARCH) == 0
    assert hours_balance(named(ward, "S"), MARCH) == -84 * 60


def test_a_past_illness_does_not_keep_a_nurse_with_hour_limits_from_swapping(a, ward, on):
    give_everyone_an_account(ward)
    a.contracts.update(most_minutes_over=720)
    on("03-20")
    away(a, "sick", 14, 16)

    options = Market(ward, MARCH).exchanges(named(ward, "E"), "general", march(27))

    assert a in [option.taker for option in options if not option.return_date]


def test_a_correction_moves_the_balance_of_those_whom_it_concerns(a, ward):
    assert balance_of(a) == 4
    correct(ward, "A", "S", 14)
    assert balance_of(a) == -4


def test_unpaid_leave_alone_does_not_put_a_nurse_under_the_limit(a, ward, on):
    ward.absence_kinds.create(key="unpaid", code="UP", name="Unpaid", credit="unpaid")
    a.contracts.update(most_minutes_under=0)
    on("03-20")
    away(a, "unpaid", 6, 7)

    assert review(ward).violations == ()


def test_a_dated_change_of_times_leaves_the_dates_before_it_as_published(a, ward):
    day = ward.shifts.get(code="D")
    # An edit with no date, as the first release made them, came in between.
    day.former_times.create(until=march(21), start=time(8), end=time(15))
    ward.shifts.filter(code="D").update(end=time(14))

    correct(ward, "B", "S", 23)

    days = a.duties.filter(code="D").order_by("date")
    assert [duty.paid_minutes for duty in days] == [480] * 4 + [360] * 4


@pytest.mark.parametrize("event", ["night before", "no-show", "leaver", "period over"])
def test_hour_limits_let_a_disturbed_shift_be_given_away(a, ward, on, event):
    a.contracts.update(most_minutes_under=0)
    named(ward, "S").contracts.update(fte="0.1", most_minutes_over=0)
    on("03-15", "17:00")
    days = {"night before": [16], "no-show": [14, 15], "leaver": [30, 31], "period over": [6, 7, 8]}
    if event == "night before":
        away(a, "sick", 17)
    elif event == "no-show":
        for day in days[event]:
            worked(a, day, "D")
            worked(named(ward, "S"), day, "D", 8, 16)
    elif event == "leaver":
        a.contracts.update(ends_on=march(29))
    else:
        on("04-01")

    assert correct(ward, "A", "S", *days[event]).number == 2


def test_a_promoted_nurse_keeps_shifts_in_the_role_that_the_new_one_may_fill(a, ward):
    senior = ward.roles.create(code="senior", name="Senior")
    a.contracts.update(ends_on=march(19))
    a.contracts.create(role=senior, fte="0.5", starts_on=march(20))
    assert len(review(ward).violations) == 5

    senior.substitutions.create(fills=ward.roles.get(code="general"))
    assert review(ward).violations == ()


def test_a_correction_for_others_leaves_an_imported_month_out_of_the_balance(ward, on):
    on("03-10")
    record_history(ward, MARCH, cycling_rows(ward), by=None)
    correct(ward, "B", "S", 23)

    assert balance_of(named(ward, "A")) == 0


def test_a_share_of_nights_follows_the_days_on_which_they_are_allowed(ward):
    spare = named(ward, "S")
    spare.contracts.update(ends_on=march(25), all_shifts=False)
    spare.contracts.get().shifts.add(ward.shifts.get(code="D"))
    spare.contracts.create(role=ward.roles.get(), fte="0.5", starts_on=march(26))
    publish(ward, rows=cycling_rows(ward))

    assert standing_of(spare).extra_nights == pytest.approx(-0.73, abs=0.01)


def test_a_swap_leaves_no_shift_open_that_was_not_before(a, ward):
    Cover.objects.create(
        shift=ward.shifts.get(code="D"), role=ward.roles.get(), date=march(20), count=3
    )

    with pytest.raises(Refusal, match="needs a repair first"):
        requests.approve(swap_of_a_day(ward, 14), by=make_user(ward, "head_nurse"))


def test_payroll_warns_of_shifts_after_a_last_day(a, sign_in, on):
    on("04-05")
    a.contracts.update(ends_on=march(19))

    page = sign_in("planner").get("/wards/east/payroll/2027-03/").text
    assert page.count("on days with no contract") == 1
