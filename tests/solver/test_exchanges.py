from random import Random

import pytest

from solver import Exchange, InputError, find_exchanges, score
from tests.solver.small_wards import MONDAY, make_roster, make_ward, nurse
from tests.solver.strategies import solvable_ward


def exchanged(ward, roster, giver, role, day, exchange):
    index = ward.dates.index(day)
    shift = roster.rows[giver, role][index]
    roster = roster.with_cell(giver, role, index, None)
    cells = [(exchange.nurse, index, shift)]
    if exchange.date:
        back = ward.dates.index(exchange.date)
        roster = roster.with_cell(exchange.nurse, role, back, None)
        cells.append((giver, back, exchange.shift))
    for who, at, code in cells:
        if roster.rows[who, role][at]:
            return None
        roster = roster.with_cell(who, role, at, code)
    return roster


def test_rest_rules_out_a_colleague_unless_they_give_up_the_shift_in_the_way():
    ward = make_ward(2, {"min_rest_minutes": 660}, nurses=[nurse("ann"), nurse("bo"), nurse("cy")])
    roster = make_roster(ward, "L.", ".E", "..")

    found = find_exchanges(ward, roster, "ann", "general", MONDAY)

    assert found == (Exchange("bo", ward.dates[1], "E"), Exchange("cy"))


def test_a_day_off_cannot_be_offered():
    ward = make_ward(2)
    with pytest.raises(InputError, match="has no shift"):
        find_exchanges(ward, make_roster(ward, ".E"), "ann", "general", MONDAY)


@pytest.mark.parametrize("seed", range(25))
def test_exchanges_are_exactly_those_that_the_scorer_finds_legal(seed):
    ward, roster = solvable_ward(seed)
    duties = [
        (who, role, day, code)
        for (who, role), row in roster.rows.items()
        for day, code in zip(ward.dates, row, strict=True)
        if code
    ]
    for giver, role, day, shift in Random(seed).sample(duties, min(2, len(duties))):
        tried = [Exchange(who) for who, held in roster.rows if held == role and who != giver]
        tried += [
            Exchange(who, back, code)
            for who, held, back, code in duties
            if held == role and who != giver and (back, code) != (day, shift)
        ]
        legal = {
            exchange
            for exchange in tried
            if (after := exchanged(ward, roster, giver, role, day, exchange))
            and score(ward, after).legal
        }
        assert set(find_exchanges(ward, roster, giver, role, day)) == legal
