"""The ledger as a chart and a table."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.formats import number_format
from django.utils.translation import gettext_lazy as _

from rosterweb.rosters.ledger.balances import Standing, list_standings
from rosterweb.wards.access import ROSTER_MAKERS, Visit, ward_view
from rosterweb.wards.periods import Period

# Whole periods that span at least this: twelve months, or thirteen periods of four weeks.
SHOWN = timedelta(weeks=52)


@dataclass(frozen=True)
class Measure:
    label: object
    value: Callable[[Standing], float | None]
    signed: bool = False

    def show(self, value: float | None) -> str:
        if value is None:
            return "–"
        size = abs(round(value, 1))
        sign = ("+" if value > 0 else "−") if self.signed and size else ""
        return sign + number_format(int(size) if size % 1 == 0 else size)


MEASURES = {
    "hours": Measure(_("Running balance, hours"), lambda one: one.minutes_over / 60, signed=True),
    "extra_nights": Measure(_("Nights beyond a fair share"), lambda one: one.extra_nights, True),
    "nights": Measure(_("Nights"), lambda one: one.nights),
    "watches": Measure(_("Watches"), lambda one: one.watches),
    "extra_weekends": Measure(
        _("Weekends beyond a fair share"), lambda one: one.extra_weekends, signed=True
    ),
    "weekends": Measure(_("Weekends"), lambda one: one.weekends),
    "holidays": Measure(_("Bank holidays"), lambda one: one.holidays),
    "wishes": Measure(_("Wishes granted, %"), lambda one: one.percent_granted),
}


@ward_view(*ROSTER_MAKERS)
def fairness(request: HttpRequest, visit: Visit, period: Period) -> HttpResponse:
    periods, since = visit.ward.periods, visit.ward.balances_since
    first = periods.of(period.day_after - SHOWN)
    if since and first < periods.of(since) <= period:
        first = periods.of(since)
    standings = list_standings(visit.ward, first, period)
    chosen = request.GET.get("show", "")
    chosen = chosen if chosen in MEASURES else "hours"
    measures = {k: one for k, one in MEASURES.items() if k == chosen or _applies(k, standings)}
    context = {
        "period": period,
        "first": first,
        "measures": measures,
        "chosen": chosen,
        "measure": MEASURES[chosen],
        "bars": _bars(standings, MEASURES[chosen]),
        "table": [
            (one, [measure.show(measure.value(one)) for measure in measures.values()])
            for one in standings
        ],
    }
    return render(request, "rosters/fairness.html", context)


def _applies(key: str, standings: list[Standing]) -> bool:
    """A ward is spared the counts of what it does not have, or does not share out."""
    if key == "watches":
        return any(one.watches for one in standings)
    measure = MEASURES[key]
    return not measure.signed or any(measure.value(one) is not None for one in standings)


def _bars(standings: list[Standing], measure: Measure) -> list[dict[str, object]]:
    """Largest first, placed in percent of the chart's width."""
    values = [(value, one) for one in standings if (value := measure.value(one)) is not None]
    least, most = (extreme([0, *(value for value, _one in values)]) for extreme in (min, max))
    scale = 100 / ((most - least) or 1)
    return [
        {
            "name": one.nurse.name,
            "shown": measure.show(value),
            "negative": value < 0,
            "zero": f"{-least * scale:.2f}",
            "left": f"{(min(value, 0) - least) * scale:.2f}",
            "width": f"{abs(value) * scale:.2f}",
        }
        for value, one in sorted(values, key=lambda pair: -pair[0])
    ]
