"""What a nurse could ask for, as the solver judges it against today's data."""

from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

import solver
from rosterweb.refusal import Refusal
from rosterweb.rosters.fitting import clear_absent_days, fit_rows
from rosterweb.rosters.legend import make_legend
from rosterweb.rosters.models import Version
from rosterweb.rosters.review import read_ward_file
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.swaps.models import LABEL_LENGTH, Swap
from rosterweb.swaps.outcome import return_role
from rosterweb.wards.models import Nurse, Ward
from rosterweb.wards.periods import Period


class Market:
    """A period's roster in force. Its options are unsaved `Swap`s."""

    def __init__(self, ward: Ward, period: Period) -> None:
        version = Version.objects.in_force(ward, period)
        if version is None:
            raise Refusal(_("No roster is published for this period yet."))
        self._ward, self._period = ward, period
        self._problem = read_ward_file(build_ward_file(ward, period, version, carries_over=False))
        # Shifts that leave took are not among a nurse's hours, even while their cells stay.
        past_days = max(0, (ward.today() - period.first_day).days)
        fitted = fit_rows(self._problem, version.rows, version)
        self._roster = clear_absent_days(self._problem, fitted, past_days)
        self._legend = make_legend(ward, self._problem)

    def exchanges(self, giver: Nurse, role: str, day: date) -> list[Swap]:
        """Only with colleagues who have an account, as they must be able to answer."""
        row = self._roster.rows.get((giver.key, role))
        shift = row[self._period.index(day)] if row else None
        if shift is None:
            raise Refusal(_("You have no shift on that day. The roster may have changed."))
        if self._legend.shifts[shift].other_duty:
            raise Refusal(_("This duty is yours alone, so it cannot be swapped or offered."))
        if solver.shift_span(self._problem, day, shift).start <= timezone.now():
            raise Refusal(_("This shift has begun, so it can no longer be swapped."))
        colleagues = {nurse.key: nurse for nurse in self._ward.nurses.filter(user__is_active=True)}
        exchanges = (
            *self._handovers(role, day, shift),
            *solver.find_exchanges(self._problem, self._roster, giver.key, role, day),
        )
        return _still_to_come(
            [
                self._swap(giver, colleagues[found.nurse], role, (day, shift), found)
                for found in exchanges
                if found.nurse in colleagues
            ]
        )

    def _handovers(self, role: str, day: date, shift: str) -> list[solver.Exchange]:
        """To those on the same shift who may take charge. No one's times change, so rules hold."""
        ordinary, rows = self._legend.roles[role].part_of, self._roster.rows
        return [
            solver.Exchange(nurse, day, shift)
            for (nurse, held), row in rows.items()
            if held == ordinary and row[self._period.index(day)] == shift and (nurse, role) in rows
        ]

    def claims(self, taker: Nurse) -> list[Swap]:
        return _still_to_come(
            [
                self._swap(None, taker, gap.role, (gap.date, gap.shift))
                for gap in solver.explain_gaps(self._problem, self._roster, nurse=taker.key)
                if any(not candidate.obstacles for candidate in gap.candidates)
            ]
        )

    def _swap(
        self,
        giver: Nurse | None,
        taker: Nurse,
        role: str,
        duty: tuple[date, str],
        back: solver.Exchange | None = None,
    ) -> Swap:
        swap = Swap(ward=self._ward, giver=giver, taker=taker, role=role, date=duty[0])
        swap.shift, swap.shift_label = duty[1], self._label(swap, role, *duty)
        swap.expires_at = solver.shift_span(self._problem, *duty).start
        if back and back.date and back.shift:
            swap.return_date, swap.return_shift = back.date, back.shift
            back_role = return_role(swap, self._legend)
            swap.return_label = self._label(swap, back_role, back.date, back.shift)
            begins = solver.shift_span(self._problem, back.date, back.shift).start
            swap.expires_at = min(swap.expires_at, begins)
        return swap

    def _label(self, swap: Swap, role: str, day: date, code: str) -> str:
        """With the role, unless that goes without saying for both nurses. The times come last."""
        nurses = filter(None, (swap.giver, swap.taker))
        views = (self._legend.assignment(nurse.key, role, code) for nurse in nurses)
        seen = max(views, key=lambda assignment: assignment.shows_role).at(day)
        times = f" {seen.shift.times}"
        return seen.name[: LABEL_LENGTH - len(times)] + times


def _still_to_come(options: list[Swap]) -> list[Swap]:
    now = timezone.now()
    return [option for option in options if option.expires_at > now]


def terms_of(swap: Swap) -> str:
    """All that a request asks for, as a form's value."""
    parts = (swap.giver_id, swap.taker_id, swap.role, swap.date, swap.shift)
    return "|".join(str(part or "") for part in (*parts, swap.return_date, swap.return_shift))


def periods_with_open_shifts(ward: Ward) -> list[Period]:
    versions = Version.objects.all_in_force(ward).filter(period__gte=ward.this_period())
    return list(versions.filter(open_shifts__gt=0).values_list("period", flat=True))


def list_claims(nurse: Nurse) -> list[Swap]:
    """The open shifts that the nurse may take and has not asked for yet."""
    asked = {terms_of(swap) for swap in Swap.objects.open().filter(taker=nurse)}
    return [
        claim
        for period in periods_with_open_shifts(nurse.ward)
        for claim in Market(nurse.ward, period).claims(nurse)
        if terms_of(claim) not in asked
    ]
