import subprocess
import sys

import pytest

from solver import parse_ward
from solver.columns import applies, first_roster, search
from tests.columns.wards import PLAIN, tight_ward, tight_ward_file

OFFICE = {"code": "O", "name": "Office", "start": "09:00", "end": "17:00", "other_duty": True}


@pytest.mark.parametrize(
    ("weights", "workload", "expected"),
    [
        (PLAIN, "rms", True),
        ({"workload": 1, "close_nights": 5, "night_spread": 0}, "total", True),
        ({"workload": 1}, "rms", False),
        ({"workload": 1}, "worst", False),
        ({"wishes": 1, "night_spread": 1}, "total", False),
        ({"wishes": 1, "watch_spread": 1}, "total", False),
        ({"wishes": 1, "weekend_spread": 1}, "total", False),
        ({"wishes": 1, "patterns": 1}, "total", True),
        ({"changes": 1}, "total", False),
    ],
)
def test_the_sum_must_split_by_nurse(weights, workload, expected):
    assert applies(parse_ward(tight_ward_file(0) | {"workload": workload}), weights) is expected


@pytest.mark.parametrize(
    ("of_ward", "of_nurse"),
    [
        ({"pairs": [{"nurses": ["n0", "n1"], "together": "never"}]}, {}),
        ({"skill_cover": [{"shift": "E", "skill": "charge", "count": 1}]}, {"skills": ["charge"]}),
        ({}, {"positions": [{"role": role, "required_minutes": 0} for role in ("nurse", "aide")]}),
        ({}, {"following": [{"date": "2027-03-01", "role": "nurse", "shift": "E"}]}),
        ({}, {"rules": {"weekly_rest_minutes": 2100}}),
        ({}, {"rules": {"list": [{"form": "count", "per": {"days": 15}, "max": 15}]}}),
        ({}, {"rules": {"list": [{"form": "cover", "max": 1, "weight": 1}]}}),
        ({}, {"positions": [{"role": "nurse", "required_minutes": 0, "other_roles": {"aide": 0}}]}),
        ({"shifts": [*tight_ward_file(0)["shifts"], OFFICE]}, {}),
    ],
)
def test_other_rules_are_left_to_the_annealer(of_ward, of_nurse):
    ward_file = tight_ward_file(0) | of_ward
    ward_file["nurses"][0] |= of_nurse
    ward = parse_ward(ward_file)
    assert not applies(ward, PLAIN)
    assert first_roster(ward, 0) is None
    with pytest.raises(ValueError, match="does not apply"):
        search(ward, PLAIN, moves=1, threads=1, seed=0, on_roster=print, should_stop=None)


def test_a_table_of_single_minutes_is_too_large():
    assert applies(tight_ward(0, days=84), PLAIN)
    ward_file = tight_ward_file(0, days=84)
    ward_file["shifts"][0]["break_minutes"] = 1
    assert not applies(parse_ward(ward_file), PLAIN)


@pytest.mark.parametrize(
    "rules",
    [
        [{"form": "pattern", "sequences": [["E", *["any"] * 12, "L"]]}],
        [{"form": "count", "of": code, "per": {"days": 10}, "max": 4} for code in "ELN"],
    ],
)
def test_rules_that_must_remember_too_much_are_declined(rules):
    ward_file = tight_ward_file(0)
    ward_file["rules"]["list"] = rules
    assert not applies(parse_ward(ward_file), PLAIN)


def test_importing_does_not_load_numba():
    check = "import sys, solver.columns; assert 'numba' not in sys.modules"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0
