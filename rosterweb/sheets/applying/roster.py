from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterweb.accounts.models import User
from rosterweb.planning.drafts import open_draft
from rosterweb.rosters.models import Version
from rosterweb.rosters.publishing import record_history, why_not_history
from rosterweb.rosters.review import Rows, review_month
from rosterweb.sheets.applying.leave import record_spells
from rosterweb.sheets.interview import Interview
from rosterweb.sheets.report import ADDED, CHANGED, UNCHANGED, Report
from rosterweb.sheets.understanding.roster import RosterRow
from rosterweb.wards.models import Ward
from rosterweb.wards.months import Month

HISTORY, DRAFT = "history", "draft"


def choose_use(ward: Ward, month: Month, interview: Interview) -> str:
    if why_not_history(ward, month, Version.objects.in_force(ward, month)):
        interview.notes.append(_("It becomes the month's draft. Nurses do not see a draft."))
        return DRAFT
    choices = {
        HISTORY: _("The roster in force, for nurses to see"),
        DRAFT: _("A draft to adjust and compare"),
    }
    return interview.insist("use", _("What is this roster?"), choices, default=HISTORY)


def apply_roster(
    rows: list[RosterRow],
    ward: Ward,
    month: Month,
    use: str,
    interview: Interview,
    report: Report,
    by: User | None,
) -> None:
    """The file is laid over what the month has, so a month can come in parts."""
    version, draft = Version.objects.in_force(ward, month), ward.drafts.filter(month=month).first()
    base = draft if draft and use == DRAFT else version
    merged = _lay_over(base.rows if base else [], rows, month, report)
    changes_shifts = report.changes_anything
    for row in rows:
        for spell in record_spells(row.nurse, row.leave, by):
            report.add(row.row, ADDED, f"{row.nurse}: {spell}")
    corrects = (draft.corrects if draft else version) if use == DRAFT else None
    review = review_month(ward, month, merged, corrects)
    if missing := len(review.roster.rows) - len(rows):
        note = ngettext(
            "%(count)d position on the staff is not in the file, and stays as it is.",
            "%(count)d positions on the staff are not in the file, and stay as they are.",
            missing,
        )
        interview.notes.append(note % {"count": missing})
    if review.violations:
        note = _("By the ward's rules and cover it has %(count)d faults, such as: %(first)s")
        faults = review.breaches + review.open_shifts
        interview.notes.append(note % {"count": len(faults), "first": faults[0]})
    if changes_shifts and use == HISTORY:
        record_history(ward, month, merged, by=by)
    elif changes_shifts:
        open_draft(ward, month, review.roster.to_json(), by=by, corrects=corrects)


def _lay_over(base: Rows, rows: list[RosterRow], month: Month, report: Report) -> Rows:
    shifts = {(row["nurse"], row["role"]): row["shifts"] for row in base}
    for row in rows:
        before = shifts.get((row.nurse.key, row.role), [None] * month.days)
        after = [row.shifts.get(day, was) for day, was in zip(month.dates, before, strict=True)]
        shifts[row.nurse.key, row.role] = after
        action = UNCHANGED if after == before else CHANGED if any(before) else ADDED
        worked = ", ".join(f"{day}\u00a0{code}" for day, code in enumerate(after, 1) if code)
        report.add(row.row, action, f"{row.nurse}: {worked or _('no shifts')}")
    return [{"nurse": nurse, "role": role, "shifts": row} for (nurse, role), row in shifts.items()]
