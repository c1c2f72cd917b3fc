import pytest

from solver import InputError, parse_ward, score
from solver.convert import convert_benchmark
from tests.solver.small_wards import DATA, broken, make_roster

INSTANCE = DATA / "instance.txt"
OFF = "." * 14


def score_instance(*rows):
    ward = parse_ward(convert_benchmark(INSTANCE))
    assert ward.start.weekday() == 0
    return score(ward, make_roster(ward, *rows))


def convert_text(tmp_path, text, encoding="utf-8"):
    path = tmp_path / INSTANCE.name
    path.write_text(text, encoding)
    return convert_benchmark(path)


@pytest.mark.parametrize(
    ("rows", "cost"),
    [
        (("EEE...........", "EE............"), 0),
        (("EEE...........", OFF), 100 + 3),
        ((".LL...........", OFF), 200 + 7 + 2 + 3 + 5),
    ],
)
def test_wishes_and_cover_add_up_to_the_benchmark_cost(rows, cost):
    result = score_instance(*rows)
    assert result.legal
    assert result.objectives["wishes"] + result.objectives["cover"] == cost


@pytest.mark.parametrize(
    ("row", "rules"),
    [
        ("E......EE....E", []),
        (".EEE..........", ["leave"]),
        ("LEE...........", ["forbidden_successions"]),
        ("LLL...........", ["max_shifts"]),
        ("EE............", ["hours"]),
        (".......EEEEE..", ["max_consecutive_days"]),
        ("EEE.....E.....", ["min_consecutive_days"]),
        (".......EE.EE..", ["min_consecutive_days_off"]),
        (".....EE.....EE", ["max_weekends"]),
    ],
)
def test_the_benchmark_rules_carry_over(row, rules):
    assert broken(score_instance(row, "E" * 10 + "....")) == rules


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_is_the_same(tmp_path, encoding):
    text = INSTANCE.read_text().replace("\n", "\r\n")
    assert convert_text(tmp_path, text, encoding) == convert_benchmark(INSTANCE)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\n14\n", "\n182\n", "line 3, horizon: the period is 182 days long; the limit is 92"),
        ("L,720,E", "L,720,X", 'line 7, shifts that cannot follow: "X" is not a shift'),
        ("B,E=14", "E,E=14", 'line 11, id: "E" is listed twice'),
        ("E,3,4", "E,3,14", "line 14: must be a whole number from 0 to 13"),
        ("B,1,E,3", "B,1,E", "line 18, weight: is missing"),
        ("B,1,E,3", "B,1,E,3,9", "line 18: has too many values"),
        ("1,L,-0", "0,E,1", "line 25: an earlier line"),
        ("SECTION_COVER", "SECTION_COVERS", 'did you mean "COVER"'),
        ("SECTION_HORIZON\n14", "", "SECTION_HORIZON is missing"),
        ("# Made", "Made", "line 1: a benchmark instance begins"),
    ],
)
def test_a_fault_is_named_by_its_line(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        convert_text(tmp_path, INSTANCE.read_text().replace(old, new))
