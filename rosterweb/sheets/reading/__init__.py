"""From a file's bytes to sheets of cells."""

from django.utils.translation import gettext as _

from rosterweb.refusal import Refusal
from rosterweb.sheets.interview import Interview
from rosterweb.sheets.reading.cells import Sheet
from rosterweb.sheets.reading.delimited import read_delimited
from rosterweb.sheets.reading.encodings import decode
from rosterweb.sheets.reading.limits import check_size
from rosterweb.sheets.reading.workbook import read_workbook

_ZIP, _OLD_OFFICE, _PDF = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF"


def read_sheets(content: bytes, country: str, interview: Interview) -> list[Sheet]:
    """The sheets that hold anything. The content decides the format, whatever the file's name."""
    check_size(len(content))
    if content.startswith(_OLD_OFFICE):
        raise Refusal(_("This is an old Excel file, or has a password. Save it as a plain XLSX."))
    if content.startswith(_PDF):
        raise Refusal(_("This is a PDF. Import the spreadsheet that it was made from."))
    if content.startswith(_ZIP):
        sheets = read_workbook(content)
    else:
        sheets = [read_delimited(decode(content, country, interview))]
    if filled := [sheet for sheet in sheets if sheet.rows]:
        return filled
    raise Refusal(_("The file is empty."))
