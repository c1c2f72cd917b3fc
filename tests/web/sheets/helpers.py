import csv
import io

from openpyxl import Workbook

from rosterweb.sheets.importing import Import
from tests.web.factories import MARCH

STAFF = [
    ["Staff number", "Name", "Email", "Role", "FTE", "Start date"],
    ["00417", "Rūta Pavyzdė", "ruta@example.org", "general", "1", "2019-03-18"],
    ["00562", "Žilvinas Bandymas", "", "general", "0.75", "2021-11-25"],
    ["00562", "Žilvinas Bandymas", "", "theatre", "0.25", "2023-01-16"],
    ["00808", "Sample, Anna", "", "general", "0.5", "2022-09-03"],
]


def as_csv(rows, encoding="utf-8", **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(rows, prepare=None, at=(1, 1)):
    book = Workbook()
    for down, row in enumerate(rows, at[0]):
        for across, value in enumerate(row, at[1]):
            book.active.cell(down, across, None if value == "" else value)
    if prepare:
        prepare(book)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def with_column(rows, heading, values):
    index = rows[0].index(heading)
    changed = zip(rows[1:], values, strict=True)
    return [rows[0], *([*row[:index], value, *row[index + 1 :]] for row, value in changed)]


def read(kind, ward, content, answers=None, period=MARCH):
    return Import(kind, ward, period, content, answers or {})


def records(*arguments, **options):
    work = read(*arguments, **options)
    assert work.is_settled, (work.interview.problems, work.interview.unanswered)
    return work.records()


def apply(*arguments, **options):
    work = read(*arguments, **options)
    assert work.is_settled, (work.interview.problems, work.interview.unanswered)
    work.apply()
    return {action: count for action, count in work.report.counts.items() if count}


def asked(work):
    return [question.key for question in work.interview.unanswered]
