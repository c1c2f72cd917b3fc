from datetime import date

import pytest

from rosterweb.administration.staffing import has_published_shifts
from rosterweb.hours.totals import hours_balance, ward_balances
from rosterweb.rosters.ledger.balances import list_standings
from rosterweb.rosters.publishing import record_history
from rosterweb.wards.periods import MONTHS, Period
from tests.web.factories import MARCH, rotating_rows
from tests.web.rosters.helpers import (
    entry_of,
    give_leave,
    march,
    publish,
    publish_with_charge,
    who_has,
    with_cell,
)

pytestmark = pytest.mark.usefixtures("in_february")
APRIL = MONTHS.after(MARCH)


def carried_minutes(ward):
    entries = (entry_of(nurse, APRIL) for nurse in ward.nurses.all())
    return [entry["positions"][0].get("carried_minutes", 0) for entry in entries]


def set_balances(ward, minutes):
    publish(ward)
    for nurse, over in zip(ward.nurses.all(), minutes, strict=True):
        nurse.adjustments.create(
            date=march(1), kind="other", minutes=over - hours_balance(nurse, MARCH)
        )


def standings(ward, period=MARCH):
    return {one.nurse: one for one in list_standings(ward, period, period)}


def test_the_ledger_counts_what_was_published(ward):
    nurse = who_has(ward, rotating_rows(ward), 10, "N")
    nurse.day_wishes.create(date=march(11))
    nurse.day_wishes.create(date=march(13))
    publish(ward)

    (own,) = (one for one in list_standings(ward, MARCH, MARCH) if one.nurse == nurse)

    # Days on 1, 8, 9, 16, 17, 24 and 25 March, and nights on 2, 10, 18 and 26.
    assert (own.minutes_over, own.nights, own.weekends) == (11 * 480 - 21 * 231, 4, 0)
    assert (own.holidays, own.percent_granted) == (1, 50)
    assert own.extra_nights == pytest.approx(4 - 31 / 8)


def test_a_correction_replaces_the_months_tally(ward):
    rows = rotating_rows(ward)
    nurse = who_has(ward, rows, 10, "N")
    publish(ward)
    publish(ward, rows=with_cell(rows, nurse, 10, None), replaces=1, reason="Why", open_shifts=1)

    assert standings(ward)[nurse].nights == 3


def test_hours_carry_over_up_to_the_cap(ward):
    set_balances(ward, [300, -200, 2000, -2000, 0, 0, 0, 0])

    assert carried_minutes(ward) == [300, -200, 720, -720, 0, 0, 0, 0]


def test_a_ward_that_is_always_short_still_tells_its_nurses_apart(ward):
    set_balances(ward, [5100, 4900, *[5000] * 6])

    assert carried_minutes(ward) == [460, 260, *[360] * 6]


@pytest.mark.parametrize("setting", [{"carries_over": False}, {"balances_since": APRIL.first_day}])
def test_carrying_can_be_turned_off_or_started_afresh(ward, setting):
    set_balances(ward, [300] * 8)
    type(ward).objects.update(**setting)
    ward.refresh_from_db()

    assert carried_minutes(ward) == [0] * 8


def test_carried_hours_and_nights_are_not_counted_twice(ward):
    publish(ward)
    publish(ward, APRIL)
    with_carry = standings(ward, APRIL)
    type(ward).objects.update(carries_over=False)

    publish(ward, APRIL, replaces=1, reason="Again")

    assert standings(ward, APRIL) == with_carry


def test_whoever_had_fewer_nights_is_next(ward):
    publish(ward)

    carried = {
        one.nights: entry_of(n, APRIL).get("carried_nights") for n, one in standings(ward).items()
    }

    assert carried == {3: -1, 4: None}


def test_refused_wishes_weigh_more(ward):
    refused, granted = (who_has(ward, rotating_rows(ward), 10, code) for code in ("D", "N"))
    refused.day_wishes.create(date=march(10))
    granted.day_wishes.create(date=march(13))
    publish(ward)

    assert entry_of(refused, APRIL)["wish_weight"] == 2
    assert "wish_weight" not in entry_of(granted, APRIL)


@pytest.mark.parametrize(
    ("worked", "spared"),
    [(date(2027, 12, 25), date(2028, 12, 25)), (date(2027, 3, 29), date(2028, 4, 17))],
    ids=["Christmas", "Easter Monday"],
)
def test_whoever_worked_last_years_holiday_is_spared(ward, worked, spared):
    rows = rotating_rows(ward, MONTHS.of(worked))
    publish(ward, MONTHS.of(worked), rows)

    entries = (entry_of(nurse, MONTHS.of(spared)) for nurse in ward.nurses.all())

    expected = {
        row["nurse"]
        for row in rows
        if row["shifts"][worked.day - 1] or row["shifts"][worked.day - 2] == "N"
    }
    assert {e["id"] for e in entries if spared.isoformat() in e.get("spared", ())} == expected


def test_an_imported_month_counts_nights_but_no_hours(ward):
    january = Period.month(2027, 1)
    record_history(ward, january, rotating_rows(ward, january), by=None)

    assert sum(one.nights for one in standings(ward, january).values()) == 31
    assert not any(ward_balances(ward, MARCH).values())


def test_fairness_leaves_out_what_the_ward_does_not_have(ward, sign_in):
    publish(ward)
    page = sign_in("planner").get("/wards/east/roster/2027-03/fairness/").context
    assert {"watches", "extra_weekends"}.isdisjoint(page["measures"])
    assert {"extra_nights", "weekends"} <= page["measures"].keys()
    assert len(page["table"][0][1]) == len(page["measures"])


def test_the_chart_ranks_the_nurses(ward, sign_in):
    set_balances(ward, [-90, 120, 0, 0, 0, 0, 0, 0])

    bars = sign_in("head_nurse").get("/wards/east/roster/2027-03/fairness/").context["bars"]

    assert [(bar["name"], bar["shown"]) for bar in (bars[0], bars[-1])] == [
        ("Nurse 02", "+2"),
        ("Nurse 01", "−1.5"),
    ]


@pytest.mark.parametrize(("kind", "owed"), [("sick", 0), ("unavailable", 480)])
def test_nobody_works_off_an_illness(ward, kind, owed):
    rows = rotating_rows(ward)
    nurse = who_has(ward, rows, 10, "D")
    publish(ward)
    before = hours_balance(nurse, MARCH)
    give_leave(nurse, march(10), kind=kind)

    for replaces in (1, 2):
        publish(
            ward,
            rows=with_cell(rows, nurse, 10, None),
            replaces=replaces,
            reason="Away",
            open_shifts=1,
        )

    assert hours_balance(nurse, MARCH) == before - owed


def test_shifts_in_another_role_count_against_the_one_position(ward):
    nurse = who_has(ward, rotating_rows(ward), 10, "N")
    version = publish_with_charge(ward)

    (own,) = (one for one in list_standings(ward, MARCH, MARCH) if one.nurse == nurse)
    assert (own.minutes_over, own.nights, own.holidays) == (11 * 480 - 21 * 231, 4, 1)
    nurse.contracts.update(starts_on=march(26))
    assert has_published_shifts(nurse.contracts.get())
    nurse.contracts.update(starts_on=date(2020, 1, 1))

    give_leave(nurse, march(10), kind="sick")
    rows = with_cell(version.rows, nurse, 10, None)
    publish(ward, rows=rows, replaces=1, reason="Ill", open_shifts=1)
    assert hours_balance(nurse, MARCH) == own.minutes_over


def test_hours_from_a_former_second_contract_join_the_position_that_fills_in(ward):
    nurse, aide = ward.nurses.first(), ward.roles.create(code="assistant", name="Aide")
    nurse.contracts.create(role=aide, fte="0.1", starts_on=march(1), ends_on=march(1))
    set_balances(ward, [80, *[0] * 7])
    ward.roles.get(code="general").substitutions.create(fills=aide)

    assert carried_minutes(ward)[0] == 80


def test_weekends_are_carried_over_where_they_are_shared(ward, sign_in):
    ward.rules = {"share_weekends": True}
    ward.save()
    publish(ward)

    tallies = standings(ward)
    average = sum(tally.weekends for tally in tallies.values()) / 8
    carried = {nurse: entry_of(nurse, APRIL).get("carried_weekends", 0) for nurse in tallies}
    assert carried == {nurse: round(tally.weekends - average) for nurse, tally in tallies.items()}
    assert min(carried.values()) < 0 < max(carried.values())
    page = sign_in("planner").get("/wards/east/roster/2027-03/fairness/?show=extra_weekends")
    assert page.context["bars"][0]["shown"] == "+2"

    april = publish(ward, APRIL)
    counts = {nurse: april.score.nurses[nurse.key].weekends for nurse in tallies}
    for tally in standings(ward, APRIL).values():
        assert tally.extra_weekends == counts[tally.nurse] - sum(counts.values()) / 8


def test_those_outside_a_share_are_not_compared(ward):
    apart = ward.nurses.first()
    apart.rules = {"share_nights": False}
    apart.save()
    publish(ward)

    own, *others = list_standings(ward, MARCH, MARCH)

    assert own.nights > 0
    assert own.extra_nights is None
    assert sum(other.extra_nights for other in others) == pytest.approx(0)
    assert all(other.extra_weekends is None for other in others)
    assert not entry_of(apart, APRIL).keys() & {"carried_nights", "carried_weekends"}
