import pytest

from rosterweb.swaps import requests
from rosterweb.swaps.options import list_claims, terms_of
from tests.web.rosters.helpers import give_leave, march, publish, who_has, with_cell
from tests.web.swaps.helpers import rows_in_force, shift_of


@pytest.fixture
def absent(ward):
    nurse = who_has(ward, rows_in_force(ward), 10, "D")
    give_leave(nurse, march(10))
    rows = with_cell(rows_in_force(ward), nurse, 10, None)
    publish(ward, rows=rows, replaces=1, reason="Away", open_shifts=1)
    return nurse


def able(ward):
    return [nurse for nurse in ward.nurses.all() if list_claims(nurse)]


def test_only_those_whom_the_rules_allow_see_an_open_shift(ward, absent):
    after_a_night = who_has(ward, rows_in_force(ward), 9, "N")
    already_working = who_has(ward, rows_in_force(ward), 10, "D")

    assert able(ward)
    assert not {absent, after_a_night, already_working} & set(able(ward))


def test_the_first_approved_claim_fills_the_shift(ward, absent, head, client_of):
    first, second = able(ward)[:2]
    for nurse in (first, second):
        terms = terms_of(list_claims(nurse)[0])
        client_of(nurse.user).post("/wards/east/swaps/claim/", {"terms": terms})

    version = requests.approve(ward.swaps.get(taker=first), by=head)

    assert (shift_of(first, 10), version.open_shifts) == ("D", 0)
    assert ward.swaps.get(taker=second).status == "lapsed"
    assert not able(ward)
