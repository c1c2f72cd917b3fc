"""Headings and labels that are understood without asking."""

from django.utils.translation import gettext as _

from rosterweb.sheets.reading.cells import Row, plain

_SPELLINGS = {
    "number": "staff number, staff no, staff id, employee number, employee no, employee id, "
    "personnel number, payroll number, tabelio nr, tabelio numeris, personalnummer, 사번, 職員番号",
    "name": "name, full name, nurse, nurse name, employee, employee name, staff name, "
    "vardas pavardė, vardas ir pavardė, imię i nazwisko, nazwisko i imię, 이름, 성명, 氏名, 姓名",
    "first_name": "first name, given name, forename, vardas, imię, vorname",
    "last_name": "last name, surname, family name, pavardė, nazwisko, nachname",
    "email": "email, email address, mail, el paštas",
    "role": "role, position, post, job title, pareigos, stanowisko",
    "fte": "fte, wte, share of full time, etatas, etato dalis, etat, wymiar etatu",
    "start": "start date, start, first day, hire date, contract start, pradžia",
    "end": "end date, end, last day, leaving date, contract end, pabaiga",
    "skills": "skills, skill",
}
_TOTALS = "total, totals, grand total, subtotal, sum, iš viso, viso, razem, summe, 합계, 合計"


def _squeezed(text: str) -> str:
    return plain(text).replace(" ", "")


_FIELDS = {
    _squeezed(text): field for field, texts in _SPELLINGS.items() for text in texts.split(",")
}
_TOTAL_LABELS = set(map(_squeezed, _TOTALS.split(",")))


def field_labels() -> dict[str, str]:
    return {
        "number": _("Staff number"),
        "name": _("Name"),
        "first_name": _("First name"),
        "last_name": _("Last name"),
        "email": _("E-mail"),
        "role": _("Role"),
        "fte": _("Share of full time"),
        "start": _("First day"),
        "end": _("Last day"),
        "skills": _("Skills"),
    }


def field_of(heading: str) -> str | None:
    """Exports are headed in the installation's language, so that is understood too."""
    if heading.rstrip().endswith("#"):
        heading += " number"
    squeezed = _squeezed(heading[:100])
    own = (field for field, label in field_labels().items() if _squeezed(label) == squeezed)
    return _FIELDS.get(squeezed) or next(own, None)


def is_totals(row: Row) -> bool:
    return any(_squeezed(cell.text[:100]) in _TOTAL_LABELS for cell in row.cells[:3])
