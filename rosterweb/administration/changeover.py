"""Changing how a ward's periods run. A published period never changes its dates."""

from dataclasses import dataclass
from datetime import date

from django.db import transaction
from django.db.models import QuerySet
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from rosterweb.planning.models import Front, Run
from rosterweb.refusal import Refusal
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Cycle, Period, Periods
from rosterweb.wishes.rounds import move_rounds


@dataclass(frozen=True)
class Changeover:
    periods: Periods
    # Those with generated rosters that will no longer be periods.
    searched: list[Period]


def plan_changeover(ward: Ward, cycle: Cycle) -> Changeover:
    """What taking up the cycle would do. Raises Refusal if it cannot be done."""
    last = ward.plans.values_list("period", flat=True).last()
    if last and cycle.since <= last.last_day:
        raise Refusal(
            _("%(period)s is published. The new periods can begin on %(day)s or later.")
            % {"period": last.label, "day": date_format(last.day_after)}
        )
    periods = _taken_up(ward.periods, cycle, last) if last else Periods((cycle,))
    if drafted := _gone(ward.drafts.all(), periods):
        raise Refusal(
            _("%(period)s has a draft. The planner must publish or discard it first.")
            % {"period": drafted[0].label}
        )
    if running := _gone(ward.fronts.filter(runs__in=Run.objects.active()), periods):
        raise Refusal(
            _("A search for %(period)s is running. Try again when it has finished.")
            % {"period": running[0].label}
        )
    return Changeover(periods, _gone(ward.fronts.all(), periods))


@transaction.atomic
def change_over(ward: Ward, cycle: Cycle) -> None:
    ward.lock()
    ward.refresh_from_db()
    former, changeover = ward.periods, plan_changeover(ward, cycle)
    ward.periods = changeover.periods
    ward.save(update_fields=["cycles"])
    Front.objects.filter(ward=ward, period__in=changeover.searched).delete()
    ward.uploads.filter(period__in=_gone(ward.uploads.all(), ward.periods)).delete()
    move_rounds(ward, former)


def _taken_up(periods: Periods, cycle: Cycle, last: Period) -> Periods:
    """It replaces any changeover that is still to come."""

    def has_begun(since: date) -> bool:
        # One that cut the last published period short is what gives that period its end.
        is_cut = periods.uncut(last) != last
        return since < cycle.since and (
            since <= last.last_day or (is_cut and since == last.day_after)
        )

    first, *later = periods.cycles
    kept = Periods((first, *(one for one in later if has_begun(one.since))))
    is_same = kept.cycles[-1].weeks == cycle.weeks and (
        kept.of(cycle.since) == cycle.period_of(cycle.since)
    )
    return kept if is_same else Periods((*kept.cycles, cycle))


def _gone(rows: QuerySet, periods: Periods) -> list[Period]:
    return sorted({one for one in rows.values_list("period", flat=True) if one not in periods})
