from datetime import timedelta
from random import Random

import pytest

from solver import Exchange, InputError, Offer, Roster, find_exchanges, score
from tests.solver.small_wards import (
    MONDAY,
    cover,
    duties,
    make_roster,
    make_ward,
    nurse,
    position,
    shifts,
)
from tests.solver.strategies import seeds, solvable_ward


def exchanged(ward, roster, giver, role, day, exchange):
    index = ward.dates.index(day)
    shift = roster.rows[giver, role][index]
    roster = roster.with_cell(giver, role, index, None)
    cells = [(exchange.nurse, role, index, shift)]
    if exchange.date:
        back, back_role = ward.dates.index(exchange.date), exchange.role or role
        roster = roster.with_cell(exchange.nurse, back_role, back, None)
        cells.append((giver, back_role, back, exchange.shift))
    for who, held, at, code in cells:
        if (who, held) not in roster.rows or roster.rows[who, held][at]:
            return None
        roster = roster.with_cell(who, held, at, code)
    return roster


def test_rest_rules_out_a_colleague_unless_they_give_up_the_shift_in_the_way():
    ward = make_ward(2, {"min_rest_minutes": 660}, nurses=[nurse("ann"), nurse("bo"), nurse("cy")])
    roster = make_roster(ward, "L.", ".E", "..")

    found = find_exchanges(ward, roster, "ann", "general", MONDAY)

    assert found == (Exchange("bo", ward.dates[1], "E"), Exchange("cy"))


def test_a_cover_rule_over_several_shifts_sees_both_sides_of_an_exchange():
    rule = {"form": "cover", "who": {"nurses": ["ann"]}, "across": "work", "min": 1}
    ward = make_ward(1, {"list": [rule]}, nurses=[nurse("ann"), nurse("bo"), nurse("cy")])
    found = find_exchanges(ward, make_roster(ward, *"EL."), "ann", "general", MONDAY)
    assert found == (Exchange("bo", MONDAY, "L"),)


def test_a_minimum_that_is_already_missed_is_not_missed_further():
    rule = {"form": "count", "per": {"days": 3}, "min": 1, "who": {"nurses": ["ann"]}}
    ward = make_ward(5, {"list": [rule]}, nurses=[nurse("ann"), nurse("bo")])
    roster = make_roster(ward, "...EE", ".....")
    assert find_exchanges(ward, roster, "ann", "general", ward.dates[3]) == ()
    assert find_exchanges(ward, roster, "ann", "general", ward.dates[4]) == (Exchange("bo"),)


def test_a_shift_in_another_role_of_the_position_rules_a_colleague_out():
    staff = [nurse(name, positions=[position("aide", other_roles={"general": 1})]) for name in "bc"]
    ward = make_ward(1, nurses=[nurse(), *staff])
    roster = Roster({("ann", "general"): ("E",), ("b", "aide"): ("L",)})
    assert find_exchanges(ward, roster, "ann", "general", MONDAY) == (Exchange("c"),)


def test_other_duties_are_not_exchanged():
    ward = make_ward(
        2,
        shifts=shifts(L={"other_duty": True}),
        cover=[cover("E", 0, max=None)],
        nurses=[nurse(), nurse("bo")],
    )
    roster = make_roster(ward, "E.", ".L")
    assert find_exchanges(ward, roster, "ann", "general", MONDAY) == (Exchange("bo"),)
    assert find_exchanges(ward, roster, "bo", "general", ward.dates[1]) == ()


def test_a_day_off_cannot_be_offered():
    ward = make_ward(2)
    with pytest.raises(InputError, match="has no shift"):
        find_exchanges(ward, make_roster(ward, ".E"), "ann", "general", MONDAY)


@pytest.mark.parametrize("seed", seeds(25, with_facts=4))
def test_exchanges_are_exactly_those_that_the_scorer_finds_legal(seed):
    ward, roster = solvable_ward(seed)
    worked = [
        (who, role, day, code)
        for (who, role), row in roster.rows.items()
        for day, code in zip(ward.dates, row, strict=True)
        if code and not ward.shift_by_code[code].other_duty
    ]
    for giver, role, day, shift in Random(seed).sample(worked, min(2, len(worked))):
        tried = [Exchange(who) for who, held in roster.rows if held == role and who != giver]
        tried += [
            Exchange(who, back, code, None if held == role else held)
            for who, held, back, code in worked
            if who != giver and (held, back, code) != (role, day, shift)
        ]
        legal = {
            exchange
            for exchange in tried
            if (after := exchanged(ward, roster, giver, role, day, exchange))
            and score(ward, after).legal
        }
        offer = Offer([(ward, roster)], giver, role, day)
        assert {found for one in ward.nurses for found in offer.exchanges(one.id)} == legal
        within_role = {exchange for exchange in legal if exchange.role is None}
        assert set(find_exchanges(ward, roster, giver, role, day)) == within_role


def in_periods(rows, rules, days=3):
    """Each nurse's row cut into periods, each of which has the others beside it."""
    periods = []
    for first in range(0, len(rows["ann"]), days):
        start, stop = MONDAY + timedelta(days=first), first + days
        staff = [
            nurse(name, history=duties(row[:first], 0), following=duties(row[stop:], stop))
            for name, row in rows.items()
        ]
        ward = make_ward(days, rules, start, nurses=staff)
        periods.append((ward, make_roster(ward, *(row[first:stop] for row in rows.values()))))
    return periods


def handed_over(rows, given, back):
    ann, bo = list(rows["ann"]), list(rows["bo"])
    shift, ann[given] = ann[given], "."
    if back is not None:
        if ann[back] != "." or (back, bo[back]) == (given, shift):
            return None
        ann[back], bo[back] = bo[back], "."
    if bo[given] != ".":
        return None
    return {"ann": "".join(ann), "bo": "".join([*bo[:given], shift, *bo[given + 1 :]])}


@pytest.mark.parametrize(
    "rules",
    [
        {"min_rest_minutes": 1500},
        {"max_week_minutes": 1440},
        {"max_consecutive_days": 2, "min_consecutive_days_off": 2},
        {"list": [{"form": "count", "of": "N", "per": {"days": 8}, "max": 1}]},
    ],
)
def test_exchanges_between_periods_are_exactly_those_that_leave_both_legal(rules):
    random, tried = Random(1), 0
    while tried < 8:
        rows = {name: "".join(random.choices("ELN.....", k=9)) for name in ("ann", "bo")}
        periods, given = in_periods(rows, rules), random.randrange(9)
        if rows["ann"][given] == "." or not all(score(*one).legal for one in periods):
            continue
        tried += 1
        legal = {
            back
            for back in (None, *(at for at, code in enumerate(rows["bo"]) if code != "."))
            if (after := handed_over(rows, given, back))
            if all(score(*one).legal for one in in_periods(after, rules))
        }
        found = Offer(periods, "ann", "general", MONDAY + timedelta(days=given)).exchanges("bo")
        assert {one.date and (one.date - MONDAY).days for one in found} == legal, rows


def test_cover_over_a_span_counts_the_shift_taken_in_the_period_before():
    rule = {"form": "cover", "who": {"nurses": ["ann"]}, "from": "00:00", "to": "06:00", "min": 1}
    rules = {"list": [rule | {"dates": {"list": ["2027-03-04"]}}]}
    periods = in_periods({"ann": "E..Z..", "bo": "..N..."}, rules)
    found = Offer(periods, "ann", "general", MONDAY + timedelta(days=3)).exchanges("bo")
    assert list(found) == [Exchange("bo", MONDAY + timedelta(days=2), "N")]
