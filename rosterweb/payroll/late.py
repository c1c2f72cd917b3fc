"""Changes to closed periods that no closed export has settled."""

from collections import Counter, defaultdict
from functools import partial

from django.db.models import Q

from rosterweb.hours.cache import cached_by_period
from rosterweb.hours.models import Adjustment
from rosterweb.hours.reading import read_inputs
from rosterweb.payroll.columns import RUNNING
from rosterweb.payroll.figures import Hours, periods_read_for, read_figures
from rosterweb.payroll.models import Row
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period

# One nurse's adjustments, as `Row.late` has them.
Late = dict[str, dict[str, int]]


def unsettled(ward: Ward, periods: list[Period]) -> dict[int, Late]:
    """By nurse: the true figures of these closed periods, less all that has been sent for them."""
    if not periods:
        return {}
    left: dict[tuple[str, int], Counter[str]] = defaultdict(Counter)
    for period, nurses in _true_figures(ward, periods).items():
        for nurse, hours in nurses.items():
            left[str(period), nurse].update(_summable(hours))
    wanted = set(map(str, periods))
    rows = Row.objects.filter(closing__ward=ward, closing__period__gte=min(periods))
    for own, nurse, figures, late in rows.values_list(
        "closing__period", "nurse", "figures", "late"
    ):
        for source, sent in {str(own): figures, **late}.items():
            if source in wanted:
                left[source, nurse].subtract(_summable(sent))
    found: dict[int, Late] = defaultdict(dict)
    for (source, nurse), differences in sorted(left.items()):
        if changed := _summable(dict(differences)):
            found[nurse][source] = changed
    return dict(found)


def _true_figures(ward: Ward, periods: list[Period]) -> dict[Period, dict[int, Hours]]:
    plans = {plan.period: plan for plan in ward.plans.all()}
    reach = {period: periods_read_for(ward, period) for period in periods}
    needed = sorted({one for near in reach.values() for one in near})
    inputs = read_inputs(ward, needed, plans, Q(nurse__ward=ward))
    adjustments = list(Adjustment.objects.filter(nurse__ward=ward).values())
    basis = {
        period: (
            [inputs[one].basis for one in reach[period]],
            [one for one in adjustments if one["date"] in period],
        )
        for period in periods
    }
    return cached_by_period("payroll", ward, basis, partial(read_figures, ward))


def _summable(hours: Hours) -> dict[str, int]:
    return {key: value for key, value in hours.items() if value and key != RUNNING}
