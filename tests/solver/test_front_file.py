import json

import pytest

from solver import InputError, Solution, parse_roster, read_front, write_front
from solver.files.front_file import read_earlier_roster
from tests.solver.small_wards import make_roster, make_ward, nurse

WARD = make_ward(2, nurses=[nurse("ann"), nurse("žana")])
SOLUTIONS = [
    Solution(make_roster(WARD, *rows), {"workload": 480}, "smosa")
    for rows in (("E.", ".N"), ("..", "LL"))
]


def row(name, shifts=("E", None)):
    return {"nurse": name, "role": "general", "shifts": shifts}


def test_a_written_front_reads_back(tmp_path):
    path = tmp_path / "front.json"
    write_front(path, SOLUTIONS)
    assert read_front(WARD, path) == [solution.roster for solution in SOLUTIONS]
    first = json.loads(path.read_bytes())["rosters"][0]
    assert (first["algorithm"], first["objectives"]) == ("smosa", {"workload": 480})


def test_a_failed_write_leaves_the_old_file_and_no_other(tmp_path):
    def until_the_disk_is_full():
        yield SOLUTIONS[0]
        raise OSError(28, "No space left on device")

    path = tmp_path / "front.json"
    path.write_text("old")
    with pytest.raises(InputError, match="No space left"):
        write_front(path, until_the_disk_is_full())
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_rows_may_come_in_any_order():
    roster = parse_roster(WARD, [row("žana", [None, "N"]), row("ann")])
    assert roster.to_json() == SOLUTIONS[0].roster.to_json()


@pytest.mark.parametrize(
    ("rows", "place", "cause"),
    [
        (None, "rows", "missing"),
        ([row("ann")], "rows", 'no row for nurse "žana"'),
        ([row("ann"), row("ann")], "rows[1]", "second row"),
        ([row("ann") | {"role": "GP"}], "rows", 'as "general", but one as "GP"'),
        ([row("eve")], "rows[0].nurse", "not the id of a nurse"),
        ([row("ann", ["E"])], "rows[0].shifts", "has 1 entries, but the period has 2 days"),
        ([row("ann", ["E", "X"])], "rows[0].shifts[1]", '"X" is not a shift'),
        ([row("ann", [["E", "L"], None])], "rows[0].shifts[0]", "not a list"),
    ],
)
def test_a_faulty_row_is_named(rows, place, cause):
    with pytest.raises(InputError) as refusal:
        parse_roster(WARD, rows)
    assert refusal.value.place == place
    assert cause in refusal.value.cause


def test_an_earlier_roster_is_fitted_to_changed_staff(tmp_path):
    path = tmp_path / "front.json"
    write_front(path, SOLUTIONS)
    changed = make_ward(2, nurses=[nurse("new"), nurse("ann")])
    assert read_earlier_roster(changed, path) == make_roster(changed, "..", "E.")
    with pytest.raises(InputError, match="no row for any nurse"):
        read_earlier_roster(make_ward(2, nurses=[nurse("new")]), path)
