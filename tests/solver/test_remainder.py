from pathlib import Path

import pytest

import solver

DATA = Path(__file__).parent.parent / "data"


@pytest.mark.parametrize("days", [0, 1, 6, 14, 30])
def test_the_rest_of_a_legal_roster_is_legal_and_as_fair(days):
    ward = solver.read_ward(DATA / "ward-50.json")
    [roster] = solver.read_front(ward, DATA / "ward-50.roster.json")
    rest = solver.Roster({position: row[days:] for position, row in roster.rows.items()})
    score, whole = (
        solver.score(solver.remainder(ward, roster, days), rest),
        solver.score(ward, roster),
    )
    assert score.legal
    for nurse, share in score.nurses.items():
        assert share.night_excess in (None, whole.nurses[nurse].night_excess)


@pytest.mark.parametrize(("days", "weekends_left"), [(5, 2), (6, 2), (7, 1), (13, 1), (14, 0)])
def test_limits_for_the_period_lose_what_the_past_used(days, weekends_left):
    ward = solver.parse_ward(
        {
            "format": 1,
            "start": "2027-03-01",
            "days": 21,
            "shifts": [{"code": "D", "name": "Day", "start": "08:00", "end": "09:00"}],
            "cover": [],
            "rules": {"max_weekends": 2, "max_shifts": {"D": 10}},
            "nurses": [
                {"id": "a", "name": "A", "positions": [{"role": "r", "required_minutes": 900}]}
            ],
        }
    )
    [nurse] = solver.remainder(ward, solver.Roster({("a", "r"): ("D",) * 21}), days).nurses
    assert nurse.rules.max_weekends == weekends_left
    assert nurse.rules.max_shifts == {"D": max(0, 10 - days)}
    assert nurse.positions[0].required_minutes == 900 - 60 * days
    assert len(nurse.history) == days
