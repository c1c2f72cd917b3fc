"""One import from bytes to database, for the pages and the command alike."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterweb.accounts.models import User
from rosterweb.refusal import Refusal
from rosterweb.sheets.applying.roster import apply_roster, choose_use, version_corrected
from rosterweb.sheets.applying.staff import apply_staff
from rosterweb.sheets.applying.wishes import apply_wishes
from rosterweb.sheets.interview import Interview, Undecided
from rosterweb.sheets.reading import read_sheets
from rosterweb.sheets.reading.cells import Sheet
from rosterweb.sheets.report import Report
from rosterweb.sheets.understanding.grid import read_grid
from rosterweb.sheets.understanding.grid_block import GridRow
from rosterweb.sheets.understanding.roster import RosterSheet
from rosterweb.sheets.understanding.staff import StaffList
from rosterweb.sheets.understanding.wishes import read_wishes
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period

KINDS = ("staff", "wishes", "roster")


class Import:
    """Reads at once. It can be applied, or previewed, once, and only if it `is_settled`."""

    def __init__(
        self,
        kind: str,
        ward: Ward,
        period: Period,
        content: bytes,
        answers: Mapping[str, str],
        by: User | None = None,
    ) -> None:
        self._ward, self._period, self._by = ward, period, by
        self.interview, self.report = Interview(ward, answers), Report()
        self._records: Sequence[Any] = ()
        self._apply: Callable[[], None] | None = None
        with suppress(Undecided):
            sheets = read_sheets(content, ward.country, self.interview)
            {"staff": self._staff, "wishes": self._wishes, "roster": self._roster}[kind](sheets)

    @property
    def is_settled(self) -> bool:
        return self._apply is not None and self.interview.is_settled

    def records(self) -> list[dict[str, Any]]:
        """In an order of their own, so that equal content gives equal records."""
        return sorted((record.as_json() for record in self._records), key=repr)

    def preview(self) -> str:
        """Fill the report and change nothing. Returns what `apply` takes as `previewed`."""
        with transaction.atomic():
            self.apply()
            transaction.set_rollback(True)
        return self._fingerprint()

    @transaction.atomic
    def apply(self, previewed: str | None = None) -> None:
        assert self._apply
        assert self.is_settled
        self._ward.lock()
        told = self._ward.notices.count()
        self._apply()
        if told := self._ward.notices.count() - told:
            note = ngettext(
                "Nurses get %(count)d notice of this, also by e-mail where that is set up.",
                "Nurses get %(count)d notices of this, also by e-mail where that is set up.",
                told,
            )
            self.interview.notes.append(note % {"count": told})
        if previewed not in (None, self._fingerprint()):
            raise Refusal(_("Nothing was imported, because the preview has changed. Look again."))
        self.interview.remember_answers()

    def _fingerprint(self) -> str:
        answers = [(one.key, one.answer) for one in self.interview.questions.values()]
        return hashlib.sha256(repr((self.report.by_row, answers)).encode()).hexdigest()

    def _staff(self, sheets: list[Sheet]) -> None:
        self._records = rows = StaffList(
            sheets, self._ward, self.interview, self.report
        ).positions()
        self._apply = partial(apply_staff, rows, self._ward, self.report)

    def _wishes(self, sheets: list[Sheet]) -> None:
        rows = read_wishes(self._grid(sheets), self._ward, self.interview)
        self._records = [row for row in rows if row.wishes]
        self._apply = partial(apply_wishes, rows, self._ward, self._period, self.report, self._by)

    def _roster(self, sheets: list[Sheet]) -> None:
        where, told = (self._ward, self._period), (self.interview, self.report)
        use = choose_use(*where, self.interview)
        sheet = RosterSheet(*where, version_corrected(*where, use), *told)
        self._records = rows = sheet.read(self._grid(sheets))
        self._apply = partial(apply_roster, rows, *where, use, *told, self._by)

    def _grid(self, sheets: list[Sheet]) -> list[GridRow]:
        return read_grid(sheets, self._ward, self._period, self.interview, self.report)
