"""Random histories, entered on 5 April: March is over, and most of April is to come."""

from datetime import date, time, timedelta
from random import Random

import pytest

from rosterweb.hours import totals
from rosterweb.hours.account import read_statements
from rosterweb.hours.cache import forget_cached
from rosterweb.hours.entries import enter_time
from rosterweb.payroll.closing import close_period
from rosterweb.rosters.ledger.balances import list_standings
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.swaps import requests
from rosterweb.swaps.models import Swap
from rosterweb.wards.periods import MONTHS
from rosterweb.wishes.leave import record_leave
from tests.web.factories import MARCH
from tests.web.hours.helpers import (
    APRIL,
    cycling_rows,
    hand_over,
    in_force,
    make_cycling_ward,
    named,
)
from tests.web.rosters.helpers import march, publish

KINDS = ("annual", "sick", "other_paid", "unavailable")


def leave(ward, name, kind, day, days):
    record_leave(named(ward, name), kind, day, day + timedelta(days=days), "", None)


def correction(ward, name, day):
    version = in_force(ward, MONTHS.of(day))
    rows = hand_over(version.rows, named(ward, name), named(ward, "S"), day.day)
    publish(ward, version.period, rows, replaces=version.number, as_correction=True, reason="Why")


def illness_to_come(ward, name, day, recorded_first):
    """Nothing else can be published while it is unrepaired, so its two steps stay together."""
    steps = [(leave, "sick", day, 0), (correction, day)]
    for step, *details in steps if recorded_first else steps[::-1]:
        step(ward, name, *details)


def swap(ward, name, day):
    giver = named(ward, name)
    agreed = ward.swaps.create(
        giver=giver,
        taker=named(ward, "S"),
        date=day,
        role="general",
        shift="D",
        shift_times="08:00–16:00",
        shift_label="Day 08:00–16:00",
        expires_at=giver.duties.get(date=day).start,
        status=Swap.Status.AGREED,
    )
    requests.approve(agreed, by=ward.memberships.get(access="head_nurse").user)


def new_share(ward, name, day, fte):
    nurse = named(ward, name)
    nurse.contracts.update(ends_on=day - timedelta(days=1))
    nurse.contracts.create(role=ward.roles.get(), fte=fte, starts_on=day)


def stayed_late(ward, name, day, until):
    nurse = named(ward, name)
    like = nurse.duties.get(date=day)
    enter_time(nurse, day, like, (time(8), time(until)), by=None, instead_of="D")


def holiday(ward, _name, day):
    ward.holidays.get_or_create(date=day, defaults={"name": "New"})


def make_history(random):
    def first_day_shift(day):
        return "ABCDEFGH"[(day - march(6)).days % 8]

    # Far enough apart for the spare to take them all.
    past = random.sample([march(day) for day in range(2, 30, 3)], 4)
    coming = random.sample([date(2027, 4, day) for day in range(8, 30, 3)], 3)
    events = [(correction, first_day_shift(day), day) for day in past[:3]]
    events += [(stayed_late, first_day_shift(day), day, random.randint(12, 23)) for day in past[2:]]
    events += [(swap, first_day_shift(day), day) for day in coming[:2]]
    events += [(illness_to_come, first_day_shift(coming[2]), coming[2], random.random() < 0.5)]
    # These fall on the same shifts as the corrections and facts, and on each other.
    for name, day in {first_day_shift(day): day for day in past}.items():
        kind = random.choice(KINDS)
        events.append(
            (leave, name, kind, day - timedelta(days=random.randint(0, 1)), random.randint(0, 3))
        )
        if kind != "sick":
            events.append((leave, name, "sick", day, 1))
    for name in random.sample("ABCDEFGH", 2):
        events.append(
            (new_share, name, march(random.randint(2, 31)), random.choice(["0.25", "0.8"]))
        )
    return [*events, (holiday, "", march(random.randint(1, 31)))]


def worked_minutes(ward):
    names = dict(ward.nurses.values_list("pk", "name"))
    return {
        (names[nurse], period): statement.figures.worked
        for period, statements in read_statements(ward, [MARCH, APRIL]).items()
        for nurse, statement in statements.items()
    }


def outcome(ward):
    standings = list_standings(ward, MARCH, APRIL)
    may = build_ward_file(ward, MONTHS.after(APRIL))["nurses"]
    return (
        worked_minutes(ward),
        [
            (one.minutes_over, one.nights, one.weekends, round(one.extra_nights, 6))
            for one in standings
        ],
        [nurse["positions"] for nurse in may],
    )


@pytest.mark.parametrize("seed", range(3))
def test_any_order_of_entry_gives_the_same_hours(db, time_machine, sign_in, seed):
    random, outcomes = Random(seed), []
    history = make_history(random)
    for slug in ("first", "second"):
        time_machine.move_to("2027-02-15 10:00 +0000")
        ward = make_cycling_ward(slug)
        for period in (MARCH, APRIL):
            publish(ward, period, cycling_rows(ward, period))
        time_machine.move_to("2027-04-05 10:00 +0000")
        head = sign_in("head_nurse", on=ward)

        def exports(head=head, slug=slug):
            address = f"/wards/{slug}/roster/2027-03/payroll."
            return [head.get(address + ending).content for ending in ("csv", "xlsx")]

        random.shuffle(history)
        closes_at, before = random.randrange(len(history) // 2), worked_minutes(ward)
        for number, (event, name, *details) in enumerate(history):
            if number == closes_at:
                close_period(ward, MARCH, by=head.user)
                closed = exports()
            event(ward, name, *details)
            after = worked_minutes(ward)
            moved = {who for who, period in after if after[who, period] != before[who, period]}
            assert moved <= (
                {name, "S"} if event in (correction, swap, illness_to_come) else {name}
            )
            # This also fills what is remembered of the periods, which must never go stale.
            totals.ward_balances(ward, APRIL)
            before = after
        assert exports() == closed
        outcomes.append(outcome(ward))

    forget_cached()
    assert outcomes[0] == outcomes[1] == outcome(ward)
