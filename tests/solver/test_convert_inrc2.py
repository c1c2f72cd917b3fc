import json
import shutil
from pathlib import Path
from random import Random

import pytest

from solver import Roster, parse_ward, score
from solver.cli.main import main
from solver.convert import convert_inrc2
from tests.solver.inrc2_evaluator import Instance
from tests.solver.small_wards import DATA

FILES = [Path(f"{name}.txt") for name in ("scenario", "history", "week-a", "week-b")]
SCENARIO, HISTORY, WEEK_A, WEEK_B = FILES


@pytest.fixture(autouse=True)
def in_a_copy_of_the_instance(tmp_path, monkeypatch):
    shutil.copytree(DATA / "inrc2", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def convert(*files, out="ward.json"):
    return main(["convert", *map(str, files), "--out", out])


def random_plan(instance, random):
    """In runs, and mostly without forbidden successions, so that some plans are legal."""
    plan = {}
    for nurse, skills in instance.skills.items():
        row, shift, change = [], instance.past[nurse][2], random.choice((0.1, 0.4, 0.8))
        for _ in range(instance.days):
            options = [None, None, *instance.shifts]
            if shift not in options or random.random() < change:
                slips = random.random() < 0.05
                shift = random.choice(
                    [
                        later
                        for later in options
                        if slips or (shift, later) not in instance.forbidden
                    ]
                )
            row.append(shift and (shift, random.choice(skills)))
        plan[nurse] = row
    return plan


def as_roster(instance, plan):
    return Roster(
        {
            (nurse, skill): tuple(cell[0] if cell and cell[1] == skill else None for cell in row)
            for nurse, row in plan.items()
            for skill in instance.skills[nurse]
        }
    )


@pytest.mark.parametrize(
    "edits",
    [
        {},
        {"Ada 0 0": "Ada 3 1", "Bo 0 0": "Bo 12 3", "Di 0 0": "Di 7 1"},
        {"night 2 4 0": "None 0 0 0", "None 0 0 2": "None 0 0 0"},
        {"night 2 4 0": "day 1 1 0", "Late 3 6 0": "night 25 30 0", "0 0 7": "0 0 40"},
    ],
    ids=["runs", "totals", "no past", "short and long runs"],
)
def test_legality_and_cost_are_the_competitions(edits):
    for old, new in edits.items():
        edit(HISTORY, old, new)
    instance, ward, random = Instance(*FILES), parse_ward(convert_inrc2(*FILES)), Random(1)
    verdicts = []
    for _ in range(80):
        plan = random_plan(instance, random)
        result, costs = score(ward, as_roster(instance, plan)), instance.costs(plan)
        assert result.legal == instance.is_legal(plan)
        assert result.objectives["cover"] == costs.pop("cover")
        assert result.objectives["wishes"] == costs.total()
        verdicts.append(result.legal)
    assert min(verdicts.count(True), verdicts.count(False)) >= 5
    assert "patterns" not in ward.objectives


def test_names_are_kept_and_skills_become_roles():
    assert convert(*FILES) == 0
    ward = parse_ward(json.loads(Path("ward.json").read_text()))
    assert (ward.start.weekday(), ward.days) == (0, 14)
    assert list(ward.shift_by_code) == ["day", "Late", "night"]
    assert [(nurse.id, nurse.roles) for nurse in ward.nurses] == [
        ("Ada", ("Senior", "Junior")),
        ("Bo", ("Junior",)),
        ("Cy", ("Junior", "Senior")),
        ("Di", ("Senior",)),
    ]
    assert ward.nurses[0].positions[0].required_minutes == 9 * 480
    assert all(rule.is_named for nurse in ward.nurses for rule in nurse.rules)


def test_two_skills_do_not_allow_two_shifts_a_day():
    monday = ("day", *[None] * 13)
    roster = Roster({("Cy", "Junior"): monday, ("Cy", "Senior"): monday})
    assert "H2" in {v.rule for v in score(parse_ward(convert_inrc2(*FILES)), roster).violations}


def test_a_later_history_needs_only_the_weeks_that_remain():
    edit(HISTORY, "0 tiny", "1 tiny")
    assert convert_inrc2(SCENARIO, HISTORY, WEEK_B)["days"] == 7
    assert convert(*FILES) == 2


def test_a_history_that_needs_a_second_shift_type_is_refused(capsys):
    edit(SCENARIO, "3\nday (2,99)\nLate (1,2)", "1")
    edit(SCENARIO, "day 0\nLate 1 day\nnight 2 day Late", "night 0")
    assert convert(*FILES) == 2
    assert "history.txt, line 5: with one shift type" in capsys.readouterr().err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_ordinary_variants_read_the_same(encoding):
    expected = convert_inrc2(*FILES)
    for path in FILES:
        text = path.read_text().replace(" = ", "=").replace(" ", "\t").replace(",", ", ")
        path.write_bytes(text.replace("\n", " \r\n").encode(encoding))
    assert convert_inrc2(*FILES) == expected


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ([SCENARIO], "scenario.txt, line 1: an INRC-II scenario needs a history"),
        ([HISTORY, SCENARIO, WEEK_A, WEEK_B], "history.txt, line 1: this is a history file"),
        ([SCENARIO, WEEK_A, WEEK_B], "week-a.txt, line 1: this is a week file"),
        ([SCENARIO, HISTORY], "scenario.txt, line 3, WEEKS: is 2, so give 2 week files, not 0"),
        (FILES[:3], "give 2 week files, not 1"),
        ([*FILES, WEEK_A], "give 2 week files, not 3"),
        ([*FILES[:3], "absent.txt"], "absent.txt: cannot be read"),
        ([DATA / "instance.txt", HISTORY], "begins with SCENARIO"),
    ],
)
def test_the_wrong_files_are_refused(files, message, capsys):
    assert convert(*files) == 2
    assert message in capsys.readouterr().err
    assert not Path("ward.json").exists()


@pytest.mark.parametrize(
    ("path", "old", "new", "line", "cause"),
    [
        (SCENARIO, "WEEKS = 2", "WEEKS = 14", 3, "the limit is 92 days"),
        (SCENARIO, "WEEKS = 2", "", 5, "WEEKS is missing before SKILLS"),
        (SCENARIO, "WEEKS = 2", "WEEKS = 2\n3", 4, "expected the next heading"),
        (SCENARIO, "SKILLS = 2", "WEEKS = 2", 5, "WEEKS comes twice"),
        (SCENARIO, "SKILLS = 2", "SKILLS = 3", 5, "is 3, but the lines below it list 2"),
        (SCENARIO, "Late (1,2)", "Any (1,2)", 11, "has a meaning of its own"),
        (SCENARIO, "Late (1,2)", "Late (3,2)", 11, "is above the second"),
        (SCENARIO, "Late (1,2)", "Late 1-2", 11, "written like (2,5)"),
        (SCENARIO, "Late 1 day", "Late 2 day", 16, "is 2, but the line lists 1"),
        (SCENARIO, "Late 1 day", "Late 1 dawn", 16, '"dawn" is not a shift'),
        (SCENARIO, "Late 1 day", "", 14, 'no line for "Late"'),
        (SCENARIO, "Bo Full", "Ada Full", 25, "is listed twice"),
        (SCENARIO, "Bo Full", "Bo Half", 25, '"Half" is not a contract'),
        (SCENARIO, "Full 1 Junior", "Full 1 Porter", 25, '"Porter" is not a skill'),
        (SCENARIO, "Full 1 Junior", "Full 0", 25, "at least one skill"),
        (HISTORY, "0 tiny", "0 huge", 2, 'but the scenario is "tiny"'),
        (HISTORY, "0 tiny", "2 tiny", 2, "from 0 to 1"),
        (HISTORY, "0 tiny", "", 1, "needs one line below it"),
        (HISTORY, "Bo 0", "Flo 0", 6, '"Flo" is not a nurse'),
        (HISTORY, "Bo 0 0 Late 3 6 0", "", 4, 'no line for "Bo"'),
        (HISTORY, "Late 3 6 0", "Late 7 6 0", 6, "from 1 to the working days"),
        (HISTORY, "Late 3 6 0", "day 21 21 0", 6, "a run of over 20 days"),
        (HISTORY, "None 0 0 2", "None 0 1 2", 7, "both runs of work must be 0"),
        (WEEK_B, "tiny", "huge", 2, 'but the scenario is "tiny"'),
        (WEEK_B, "day Junior", "day Senior", 6, "an earlier line covers"),
        (WEEK_B, "day Junior (0,1)", "day Junior", 6, "too few values"),
        (WEEK_B, "Di Any Mon", "Di Any Monday", 13, "is not a day of the week"),
    ],
)
def test_a_fault_is_named_with_its_line(path, old, new, line, cause, capsys):
    edit(path, old, new)
    assert convert(*FILES) == 2
    error = capsys.readouterr().err
    assert error.startswith((f"error: {path}, line {line},", f"error: {path}, line {line}:"))
    assert cause in error


@pytest.mark.parametrize("path", FILES[:3])
def test_a_file_that_lacks_any_line_or_its_end_is_refused(path, capsys):
    text = path.read_text()
    lines = [line for line in text.splitlines(keepends=True) if line.strip()]
    without_a_line = ["".join(lines[:at] + lines[at + 1 :]) for at in range(len(lines))]
    for damaged in [*without_a_line, *(text[:end] for end in range(0, len(text) - 1, 7))]:
        path.write_text(damaged)
        assert convert(*FILES) == 2
        assert str(path) in capsys.readouterr().err


def test_no_input_file_is_overwritten():
    before = WEEK_B.read_text()
    assert convert(*FILES, out=str(WEEK_B)) == 2
    assert WEEK_B.read_text() == before
