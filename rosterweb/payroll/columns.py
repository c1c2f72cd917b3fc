"""The columns of the payroll export. A key is stored with closed periods, so it never changes."""

from collections.abc import Container, Iterable

from django.utils.translation import gettext as _

from rosterweb.wishes.models import AbsenceKind, Credit

# Headings by key, in the order of the export.
Columns = dict[str, str]

WHO = ("staff_number", "name")
# It is as of the period's end, and so includes every earlier change without an adjustment.
RUNNING = "running_balance"
_ABSENCE = "absence:"


def absence_key(kind_key: str) -> str:
    return _ABSENCE + kind_key


def absence_heading(kind: object) -> str:
    return _("Paid absence: %(kind)s") % {"kind": kind}


def list_columns(kinds: Iterable[AbsenceKind], used: Container[str], former: Columns) -> Columns:
    """A kind that is no longer paid, or is gone, has a column while its key is `used`."""
    paid = {
        key: absence_heading(kind)
        for kind in kinds
        if (key := absence_key(kind.key)) in used or Credit(kind.credit).is_paid
    }
    gone = (key for key in former if key.startswith(_ABSENCE) and key in used and key not in paid)
    return {
        "staff_number": _("Staff number"),
        "name": _("Name"),
        "total": _("Hours in total"),
        "night": _("At night (22:00–06:00)"),
        "weekend": _("At weekends"),
        "holiday": _("On bank holidays"),
        "on_call": _("On-call hours paid"),
        **paid,
        **{key: former[key] for key in gone},
        "unpaid": _("Unpaid absence"),
        "counted": _("Hours that count this period"),
        "owed": _("Hours owed"),
        "paid_out": _("Overtime paid out"),
        "adjusted": _("Other adjustments to the balance"),
        "balance": _("Balance of the period"),
        RUNNING: _("Running balance"),
    }


def late_heading(heading: str) -> str:
    return _("Adjustment for earlier periods: %(column)s") % {"column": heading}


def list_late_columns(columns: Columns) -> Columns:
    return {key: late_heading(one) for key, one in columns.items() if key not in (*WHO, RUNNING)}
