from datetime import date

import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font

from rosterweb.wards.periods import MONTHS, Cycle, Period, Periods, dates_between
from tests.web.factories import MARCH, rotating_rows
from tests.web.rosters.helpers import entry_of, march, publish
from tests.web.sheets.helpers import apply, as_csv, as_xlsx, asked, read, records

FEBRUARY = MONTHS.before(MARCH)
CYCLE = ["D", "D", "N", "", "", "", "", ""]


def grid(dates=MARCH.dates, label=lambda day: day.day, code=str):
    people = [
        [f"Nurse {n + 1:02}", *(code(CYCLE[(day.toordinal() + n) % 8]) for day in dates)]
        for n in range(8)
    ]
    return [["Name", *map(label, dates)], *people]


def with_weekdays(rows, dates=MARCH.dates, names=("Mo", "Tu", "We", "Th", "Fr", "Sa", "Su")):
    return [rows[0], ["", *(names[day.weekday()] for day in dates)], *rows[1:]]


def dressed(rows):
    heading, *people = ([*row, "Total" if row is rows[0] else 11, row[0]] for row in rows)
    return [
        ["Ward 4, March"],
        [],
        heading,
        *people[:4],
        [],
        ["Team B"],
        *people[4:],
        ["D", *[2] * 31],
    ]


def titled_for_the_wrong_period(book):
    book.active.title = "January"
    book.active["C1"] = "Roster"
    book.active.merge_cells("C1:AH1")
    february = book.create_sheet("March")
    for row in grid(FEBRUARY.dates, lambda day: day):
        february.append(row)


SHAPES = {
    "decimals": as_csv(grid(label=lambda day: f"{day.day}.0")),
    "suffixes": as_csv(grid(label=lambda day: f"{day.day}일")),
    "weekday and day": as_csv(grid(label=lambda day: f"{day:%a} {day.day}")),
    "period first": as_csv(grid(label=lambda day: f"{day:%m/%d/%Y}")),
    "day and period": as_csv(grid(label=lambda day: f"{day:%d.%m}"), delimiter=";"),
    "Excel dates": as_xlsx(grid(label=lambda day: day)),
    "weekday row": as_csv(with_weekdays(grid())),
    "weekdays in another language": as_csv(with_weekdays(grid(), names="LMXJVSD")),
    "led by last period": as_csv(grid(dates_between(date(2027, 2, 25), march(31)))),
    "off spelt out": as_csv(grid(code=lambda code: f" {code.lower()} " if code else "OFF")),
    "dashes": as_csv(grid(code=lambda code: code or "-")),
    "columns reversed": as_csv([row[::-1] for row in grid()]),
    "title, teams and totals": as_csv(dressed(grid())),
    "in two halves": as_csv([*grid(MARCH.dates[:16]), [], *grid(MARCH.dates[16:])]),
    "days repeated for a team": as_csv([*grid()[:5], grid()[0], *grid()[5:]]),
    "under another period": as_csv([*grid(FEBRUARY.dates, str), *grid(label=str)]),
    "two sheets": as_xlsx(grid(), titled_for_the_wrong_period, at=(2, 3)),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_it_reads_as_the_clean_grid(ward, shape):
    assert records("roster", ward, SHAPES[shape]) == records("roster", ward, as_csv(grid()))


def test_a_coming_month_becomes_a_draft_and_a_second_import_changes_nothing(ward):
    assert apply("roster", ward, as_csv(grid())) == {"added": 8}
    assert apply("roster", ward, as_csv(grid())) == {"unchanged": 8}

    draft = ward.drafts.get()
    assert (draft.rows, draft.revision) == (rotating_rows(ward), 0)
    assert not ward.versions.exists()


def test_a_month_being_worked_becomes_history_even_if_it_breaks_rules(ward):
    rows = grid(FEBRUARY.dates)
    rows[1][-3:] = ["N", "N", "N"]

    for _ in range(2):
        apply("roster", ward, as_csv(rows), period=FEBRUARY)

    assert ward.versions.get().imported
    assert entry_of(ward.nurses.first())["history"][-1] == {
        "date": "2027-02-28",
        "role": "general",
        "shift": "N",
    }


def test_a_roster_published_here_is_never_replaced_by_an_import(ward):
    publish(ward, FEBRUARY)
    rows = grid(FEBRUARY.dates, code=lambda code: "D")

    apply("roster", ward, as_csv(rows), {"use": "history"}, period=FEBRUARY)

    assert ward.drafts.get().corrects == ward.versions.get()


def test_periods_from_the_21st_fill_a_month_between_them(ward):
    for first, last in ((date(2027, 2, 21), march(20)), (march(21), date(2027, 4, 20))):
        apply("roster", ward, as_csv(grid(dates_between(first, last))))

    assert ward.drafts.get().rows == rotating_rows(ward)


def test_a_period_that_fits_twice_is_settled_by_its_weekdays_or_asked_about(ward):
    august, dates = Period.month(2027, 8), dates_between(date(2027, 7, 21), date(2027, 8, 20))
    assert asked(read("roster", ward, as_csv(grid(dates)), period=august)) == ["first-day:1"]

    found = records("roster", ward, as_csv(with_weekdays(grid(dates), dates)), period=august)

    assert max(found[0]["shifts"]) == "2027-08-20"


def test_spare_columns_of_a_template_are_left_out(ward):
    april = MONTHS.after(MARCH)
    rows = [[*row, 31 if row[0] == "Name" else ""] for row in grid(april.dates)]

    assert len(records("roster", ward, as_csv(rows), period=april)[0]["shifts"]) == 30


@pytest.mark.parametrize("rows", [grid(label=lambda day: day), with_weekdays(grid())])
def test_a_file_for_another_month_is_refused(ward, rows):
    work = read("roster", ward, as_csv(rows), period=Period.month(2027, 5))

    assert "not those of May 2027" in work.interview.problems[0]


def test_names_and_codes_are_asked_about_and_remembered(ward):
    rows = grid(code=lambda code: {"N": "Nkt", "": "P"}.get(code, code))
    rows[3][0], rows[4][0] = "03, Nurse", "Agency"
    third = ward.nurses.get(name="Nurse 03")

    questions = read("roster", ward, as_csv(rows)).interview.questions
    assert set(questions) == {"shift:nkt", "shift:p", "nurse:03, nurse", "nurse:agency"}
    assert (questions["nurse:03, nurse"].suggestion, questions["nurse:03, nurse"].answer) == (
        third.key,
        None,
    )

    answers = {"shift:nkt": "shift:N", "shift:p": "off", "nurse:03, nurse": third.key}
    assert apply("roster", ward, as_csv(rows), answers | {"nurse:agency": "skip"}) == {
        "added": 7,
        "skipped": 1,
    }
    assert apply("roster", ward, as_csv(rows)) == {"unchanged": 7, "skipped": 1}
    assert ward.drafts.get().rows[2] == rotating_rows(ward)[2]


def test_a_nurse_with_two_roles_is_asked_about(ward):
    nurse = ward.nurses.first()
    nurse.contracts.create(role=ward.roles.last(), fte="0.2", starts_on=date(2020, 1, 1))

    assert asked(read("roster", ward, as_csv(grid()))) == [f"position:{nurse.key}:1"]


def test_shifts_without_a_name_are_not_dropped(ward):
    rows = grid()
    rows[5][0] = ""

    assert read("roster", ward, as_csv(rows)).interview.problems == [
        "Row 6 has entries but no name."
    ]


@pytest.mark.parametrize("other", [MONTHS.after(MARCH), Period.month(2027, 5)])
def test_two_months_that_do_not_say_which_they_are_are_refused(ward, other):
    work = read("roster", ward, as_csv([*grid(), *grid(other.dates)]))

    assert "rows 1 and 10 both fit this period" in work.interview.problems[0]


def test_what_is_not_read_or_may_mislead_is_pointed_out(ward):
    def mark_up(book):
        book.active["C4"].font = Font(strike=True)
        book.active["C4"].comment = Comment("Ask first", "")
        book.active.row_dimensions[5].hidden = True

    rows = [["Roster for April"], *grid(code=lambda code: code or "-")]
    rows[2].append("leave 20-25")

    notes = " ".join(read("roster", ward, as_xlsx(rows, mark_up)).interview.notes)

    for expected in (
        "A1 (“Roster for April”) names another",
        "AG3 (“leave 20-25”)",
        "C4",
        "A5",
        "Comments",
    ):
        assert expected in notes


def test_leave_in_a_roster_can_be_kept(ward):
    rows = grid()
    rows[1][4:7] = ["AL"] * 3

    for _ in range(2):
        apply("roster", ward, as_csv(rows), {"shift:al": "leave:annual"})

    assert ward.nurses.first().leave.values_list("first_day", "last_day").get() == (
        march(4),
        march(6),
    )


def in_weeks(ward, first_day, weeks):
    ward.periods = Periods((Cycle(first_day, weeks),))
    ward.save()
    return ward.periods.of(first_day)


@pytest.mark.parametrize(
    ("first_day", "weeks", "label"),
    [
        (date(2027, 11, 29), 12, lambda day: day.day),
        (date(2028, 2, 14), 4, lambda day: day.day),
        (date(2027, 12, 27), 8, lambda day: f"{day:%a} {day.day}"),
        (date(2027, 12, 27), 12, lambda day: f"{day:%d/%m}"),
        (date(2027, 12, 27), 1, lambda day: day.day),
    ],
)
def test_a_roster_of_weeks_is_read_across_months(ward, first_day, weeks, label):
    period = in_weeks(ward, first_day, weeks)

    apply("roster", ward, as_csv(grid(period.dates, label)), {"use": "draft"}, period=period)

    assert ward.drafts.get(period=period).rows == rotating_rows(ward, period)


def test_bare_day_numbers_that_could_be_of_two_months_are_never_guessed(ward):
    period = in_weeks(ward, date(2027, 3, 15), 4)
    weekdays = [day for day in MARCH.dates if day.weekday() < 5]

    assert asked(read("roster", ward, as_csv(grid(MARCH.dates[:28])), period=period)) == [
        "first-day:1"
    ]
    gaps = read("roster", ward, as_csv(grid(weekdays)), period=period)
    assert "are not those of 15 Mar – 11 Apr 2027" in gaps.interview.problems[0]


@pytest.mark.parametrize(("days", "kind"), [(1, "csv"), (1, "xlsx"), (3, "xlsx")])
def test_the_export_of_a_few_days_imports_again(ward, sign_in, days, kind):
    ward.periods = Periods((*MONTHS.cycles, Cycle(march(days + 1), 4)))
    ward.save()
    version = publish(ward, period := ward.periods.of(march(1)))
    content = sign_in("planner").get(f"{version.get_absolute_url()}roster.{kind}").content

    assert apply("roster", ward, content, period=period).keys() <= {"unchanged", "skipped"}
    assert len(records("roster", ward, content, period=period)) == 8


def test_a_date_in_the_title_is_no_row_of_days(ward):
    content = as_csv([["Printed", "2027-03-01"], *grid()])

    assert len(records("roster", ward, content)) == 8
