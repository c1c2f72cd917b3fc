"""However a staff list was saved, it reads as the clean one does."""

import io
import zipfile
from datetime import date

import pytest

from rosterweb.refusal import Refusal
from rosterweb.sheets.reading.limits import MOST_BYTES, MOST_ROWS, MOST_UNPACKED_BYTES
from tests.web.sheets.helpers import STAFF, as_csv, as_xlsx, asked, read, records, with_column


def dated(*spellings):
    return as_csv(with_column(STAFF, "Start date", spellings))


def typed_cells(book):
    for row in book.active.iter_rows(min_row=2):
        row[0].value, row[0].number_format = int(row[0].value), "00000"
        row[4].value, row[4].number_format = float(row[4].value), "0%"
        row[5].value = date.fromisoformat(row[5].value)


def merged_name(book):
    for column in "AB":
        book.active.merge_cells(f"{column}3:{column}4")


def notes_sheet_first(book):
    book.create_sheet("Notes", 0).append(["Ask payroll", "before Friday"])


def format_in_last_row(book):
    book.active.cell(1_048_576, 1).number_format = "0.0"


SHAPES = {
    "BOM": as_csv(STAFF, "utf-8-sig"),
    "UTF-16 with tabs": as_csv(STAFF, "utf-16", delimiter="\t"),
    "UTF-16 without a mark": as_csv(STAFF, "utf-16-be"),
    "cp1257": as_csv(STAFF, "cp1257"),
    "old Mac line ends": as_csv(STAFF, lineterminator="\r"),
    "declared separator": b"sep=|\n" + as_csv(STAFF, delimiter="|"),
    "decimal commas": as_csv(
        with_column(STAFF, "FTE", ["1,0", "0,75", "0,25", ",5"]), delimiter=";"
    ),
    "percentages": as_csv(with_column(STAFF, "FTE", ["100%", "75 %", "1/4", "50,0%"])),
    "dots": dated("18.03.2019", "25.11.2021", "16.1.2023", "03.09.2022"),
    "day first": dated("18/03/2019", "25/11/2021", "16/01/2023", "03/09/2022"),
    "period first": dated("3/18/2019", "11/25/2021", "1/16/2023", "9/3/2022"),
    "other dates": dated("18 Mar 2019", "November 25, 2021", "44942", "2022/09/03 00:00:00"),
    "capitals": as_csv([[heading.upper().replace(" ", "_") for heading in STAFF[0]], *STAFF[1:]]),
    "columns reversed": as_csv([row[::-1] for row in STAFF]),
    "rows reversed": as_csv([STAFF[0], *STAFF[:0:-1]]),
    "padded": as_csv([[f" {text}\u00a0" for text in row] for row in STAFF]),
    "title, blanks and totals": as_csv(
        [
            ["Staff of 2027"],
            [],
            *STAFF[:2],
            [""] * 6,
            ["Team B"],
            *STAFF[2:],
            ["Total", "", "", "", "2.5"],
        ]
    ),
    "a further column": as_csv([[*row, "Notes" if row is STAFF[0] else "x"] for row in STAFF]),
    "XLSX at C2": as_xlsx(STAFF, at=(2, 3)),
    "XLSX with typed cells": as_xlsx(STAFF, typed_cells),
    "XLSX with merged cells": as_xlsx(STAFF, merged_name),
    "XLSX with two sheets": as_xlsx(STAFF, notes_sheet_first),
    "XLSX to the last row": as_xlsx(STAFF, format_in_last_row),
}


def test_the_clean_file(ward):
    found = records("staff", ward, as_csv(STAFF))

    assert len(found) == 4
    assert found[1] == {
        "staff_number": "00562",
        "name": "Žilvinas Bandymas",
        "email": None,
        "skills": [],
        "role": "general",
        "fte": 0.75,
        "start": "2021-11-25",
        "end": None,
    }


@pytest.mark.parametrize("shape", SHAPES)
def test_it_reads_as_the_clean_file(ward, shape):
    assert records("staff", ward, SHAPES[shape]) == records("staff", ward, as_csv(STAFF))


def test_an_ambiguous_date_is_asked_about_by_its_cell(ward):
    content = dated("03/04/2027", "01/01/2020", "05/06/2021", "01/02/2022")

    (question,) = read("staff", ward, content).interview.unanswered

    assert "F2 (“03/04/2027”)" in question.text
    assert records("staff", ward, content, {"dates": "mdy"})[0]["start"] == "2027-03-04"


@pytest.mark.parametrize(
    ("name", "page"), [("François Muñoz", "cp1252"), ("Ольга Иванова", "cp1251")]
)
def test_letters_that_do_not_suit_the_country_are_asked_about(ward, name, page):
    content = as_csv([STAFF[0], ["1", name, *STAFF[1][2:]]], page)

    assert asked(read("staff", ward, content)) == ["encoding"]
    assert records("staff", ward, content, {"encoding": page})[0]["name"] == name


def test_large_shares_may_be_percent_or_hours(ward):
    content = as_csv(with_column(STAFF, "FTE", ["38.5", "30", "20", "20"]))

    assert asked(read("staff", ward, content)) == ["share"]
    assert records("staff", ward, content, {"share": "hours"})[0]["fte"] == 1


@pytest.mark.parametrize(
    ("heading", "values", "named"),
    [
        ("FTE", ["1", "half", "1", "1"], "E3 (“half”)"),
        ("FTE", ["1", "1", "75", "1"], "E4 (“75”)"),
        ("Start date", ["2019-02-30", "", "", ""], "F2 (“2019-02-30”)"),
        ("Start date", ["18/03/2019", "03/18/2019", "", ""], "F3"),
        ("Email", ["nobody", "", "", ""], "C2 (“nobody”)"),
        ("Name", ["A", "B", "C", "D"], "Rows 3 and 4"),
        ("Name", ["A" * 101, "B", "B", "D"], "B2"),
        ("Role", ["general", "general", "", "general"], "D4"),
    ],
)
def test_a_bad_cell_is_named(ward, heading, values, named):
    work = read("staff", ward, as_csv(with_column(STAFF, heading, values)))

    assert not work.is_settled
    assert named in work.interview.problems[0]


def zip_bomb():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * (MOST_UNPACKED_BYTES + 1))
    return content.getvalue()


REFUSED = {
    "empty": lambda: b" \n,,\n",
    "larger than the limit": lambda: b"a" * (MOST_BYTES + 1),
    "unpacks to more": zip_bomb,
    "rows": lambda: as_csv([STAFF[1]] * (MOST_ROWS + 1)),
    "columns": lambda: b"a," * 600,
    "damaged": lambda: as_xlsx(STAFF)[:900],
    "old Excel": lambda: b"\xd0\xcf\x11\xe0 and so on",
    "not an XLSX or CSV": lambda: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\xff",
    "Line 6 has a character": lambda: as_csv(STAFF) + b"1,To\xeb",
    "Line 1 has a character": lambda: b"Na\0me," + as_csv(STAFF),
    "Row 2 has a quotation mark": lambda: b'Name,FTE\n"Ann,1\nBo,1\n',
}


@pytest.mark.parametrize("reason", REFUSED)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(ward, reason):
    with pytest.raises(Refusal, match=reason):
        read("staff", ward, REFUSED[reason]())
