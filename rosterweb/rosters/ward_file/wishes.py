"""The keys of a ward file's nurse that come from their wishes."""

from collections import defaultdict
from typing import Any

from rosterweb.wards.models import Ward, Weekday
from rosterweb.wards.periods import Period
from rosterweb.wishes.models import DayWish, Preferences, PreferredShift


def describe_wishes(
    ward: Ward, period: Period, shift_codes: list[str]
) -> dict[int, dict[str, Any]]:
    """By the nurse's primary key."""
    found: dict[int, dict[str, Any]] = defaultdict(
        lambda: {"days_off": [], "shift_wishes": [], "preferred_shifts": {}, "unwanted_shifts": []}
    )
    codes = dict(ward.shifts.values_list("pk", "code"))
    # Wishes about a shift rest while it is outside the numbers.
    resting = [code for code in codes.values() if code not in shift_codes]
    reach = (period.first_day, period.day_after)
    dated = DayWish.objects.filter(nurse__ward=ward, date__range=reach)
    for wish in dated.exclude(shift__code__in=resting):
        if wish.is_day_off and wish.weight == 1:
            found[wish.nurse_id]["days_off"].append(wish.date.isoformat())
        elif wish.is_day_off or wish.date in period:
            code = codes.get(wish.shift_id or 0)
            found[wish.nurse_id]["shift_wishes"] += _shift_wishes(wish, code, shift_codes)
    preferred = PreferredShift.objects.filter(nurse__ward=ward, shift__code__in=shift_codes)
    preferred = preferred.order_by("weekday")
    for nurse, weekday, code in preferred.values_list("nurse", "weekday", "shift__code"):
        found[nurse]["preferred_shifts"][Weekday(weekday).key] = code
    periods = ward.periods
    standing = Preferences.objects.filter(nurse__ward=ward).order_by("unwanted_shifts")
    columns = ("nurse", "requested_nights", "requested_watches", "unwanted_shifts__code")
    for nurse, nights, watches, unwanted in standing.values_list(*columns):
        found[nurse]["requested_nights"] = periods.part_of(nights, period)
        found[nurse]["requested_watches"] = periods.part_of(watches, period)
        if unwanted in shift_codes:
            found[nurse]["unwanted_shifts"].append(unwanted)
    return found


def _shift_wishes(wish: DayWish, code: str | None, shift_codes: list[str]) -> list[dict[str, Any]]:
    """A wish for one shift or a day off is a wish against each of the others."""
    named = [other for other in shift_codes if other != code] if wish.or_off else [code]
    want = wish.want and not wish.or_off
    return [
        {"date": wish.date.isoformat(), "shift": shift, "want": want, "weight": wish.weight}
        for shift in named
    ]
