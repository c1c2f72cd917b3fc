from datetime import date

from django.utils.translation import gettext as _

from rosterweb.accounts.models import User
from rosterweb.refusal import Refusal
from rosterweb.sheets.applying.leave import record_spells
from rosterweb.sheets.report import ADDED, CHANGED, UNCHANGED, Report
from rosterweb.sheets.understanding.wishes import WishRow, possible_wishes
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period
from rosterweb.wards.wording import short_date
from rosterweb.wishes.calendar import Day, days_of
from rosterweb.wishes.day_wishes import check_possible
from rosterweb.wishes.models import ORDINARY_WEIGHT, DayWish


def apply_wishes(
    rows: list[WishRow], ward: Ward, period: Period, report: Report, by: User | None
) -> None:
    """An empty cell leaves the wish that a nurse has entered. Leave counts as approved."""
    meanings = possible_wishes(ward)
    for row in (row for row in rows if row.wishes):
        done: dict[str, list[str]] = {}
        leave: dict[date, str] = {}
        for day in days_of(row.nurse, period):
            if (written := row.wishes.get(day.date)) is None:
                continue
            if written not in meanings:
                leave[day.date] = written.removeprefix("leave:")
            else:
                try:
                    action, text = _save_wish(row, day, meanings[written])
                    done.setdefault(action, []).append(_on(day.date, text))
                except Refusal as refusal:
                    report.skipped(row.row, f"{row.nurse}: {_on(day.date, refusal.reason)}")
        for action, text in record_spells(row.nurse, leave, by):
            done.setdefault(action, []).append(text)
        for action, texts in done.items():
            report.add(row.row, action, f"{row.nurse}: {'; '.join(texts)}")


def _on(day: date, text: str) -> str:
    return f"{short_date(day)}: {text}"


def _save_wish(row: WishRow, day: Day, wish: DayWish) -> tuple[str, str]:
    check_possible(day, wish.shift)
    values = {"shift": wish.shift, "want": wish.want, "or_off": wish.or_off}
    if day.wish and all(getattr(day.wish, name) == value for name, value in values.items()):
        return UNCHANGED, wish.label
    row.nurse.day_wishes.update_or_create(
        date=day.date, defaults=values | {"weight": ORDINARY_WEIGHT}
    )
    if day.wish is None:
        return ADDED, wish.label
    return CHANGED, _("%(after)s, was %(before)s") % {"after": wish.label, "before": day.wish.label}
