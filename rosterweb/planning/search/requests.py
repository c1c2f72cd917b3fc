"""Asking for a search, and for one to stop."""

import secrets
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from rosterweb.accounts.models import User
from rosterweb.planning.models import Candidate, Draft, Front, Run
from rosterweb.planning.outdated import is_outdated
from rosterweb.planning.outlook import lacks_cover
from rosterweb.planning.search.durations import refine_seconds, repair_seconds
from rosterweb.planning.search.fixed_cells import Cell, fix_cells
from rosterweb.planning.search.supposition import Supposition
from rosterweb.planning.search.workers import call_workers
from rosterweb.refusal import Refusal
from rosterweb.rosters.fitting import Rows, clear_absent_days, fit_rows
from rosterweb.rosters.models import Version
from rosterweb.rosters.review import misfits, read_ward_file, review_in_force
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.rotations.ward_file import add_rotations, ward_file_to_search
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period


def active_run(ward: Ward, period: Period) -> Run | None:
    return Run.objects.active().filter(front__in=ward.fronts.real().filter(period=period)).first()


def why_not_generate(ward: Ward, period: Period) -> str | None:
    if period < ward.this_period():
        return _("This period is over.")
    if period == ward.this_period() and ward.versions.filter(period=period).exists():
        return _("This period is already being worked. Change it with a correction instead.")
    return None


@transaction.atomic
def generate_period(ward: Ward, period: Period, *, seconds: float, by: User | None) -> Run:
    """Queue a search of the whole period. Asking again while it lasts gives the same run."""
    ward.lock_for(period)
    if run := _join_active_run(ward, period, Front.Purpose.WHOLE):
        return run
    if reason := why_not_generate(ward, period):
        raise Refusal(reason)
    ward_file = ward_file_to_search(ward, period)
    if lacks_cover(read_ward_file(ward_file)):
        raise Refusal(_("No shift needs anyone in this period. An admin sets cover in Settings."))
    return _queue(ward.fronts.create(period=period, ward_file=ward_file), seconds, by)


@transaction.atomic
def search_near(candidate: Candidate, limits: Mapping[str, int], *, by: User) -> Run:
    """Add rosters like this one to its front."""
    front = candidate.front
    front.ward.lock_for(front.period)
    if active_run(front.ward, front.period):
        raise _busy()
    seconds = refine_seconds(front.days_left)
    return _queue(front, seconds, by, near_rows=candidate.rows, limits=dict(limits))


@transaction.atomic
def ask_what_if(basis: Front, supposition: Supposition, *, by: User) -> Run:
    """Search a changed copy of a front's ward file, for as long as that front was searched."""
    ward, period = basis.ward, basis.period
    ward.lock_for(period)
    if basis.purpose != Front.Purpose.WHOLE or not basis.candidates.filter(legal=True).exists():
        raise Refusal(_("“What if” needs legal rosters from a search of the whole period."))
    if is_outdated(basis):
        raise Refusal(
            _("Wishes, leave or settings have changed since this search. Generate again first.")
        )
    if Run.objects.active().filter(front__ward=ward, front__period=period).exists():
        raise _busy()
    front = ward.fronts.create(
        period=period,
        purpose=Front.Purpose.WHAT_IF,
        ward_file=supposition.apply_to(basis),
        basis=basis,
        supposition=asdict(supposition),
    )
    return _queue(front, basis.runs.earliest("pk").seconds, by)


@transaction.atomic
def solve_the_rest(draft: Draft, *, by: User) -> Run:
    """Search again, keeping the draft's pinned cells."""
    draft.ward.lock_for(draft.period)
    if run := _join_active_run(draft.ward, draft.period, Front.Purpose.REST):
        return run
    front = _front_around(draft, draft.corrects, Front.Purpose.REST, draft.rows, draft.pins)
    return _queue(front, refine_seconds(front.days_left), by)


def needs_repair(version: Version) -> bool:
    review = review_in_force(version)
    return bool(review.violations or misfits(version, review)) or (
        clear_absent_days(review.problem, review.roster) != review.roster
    )


@transaction.atomic
def find_repairs(version: Version, *, by: User) -> Run:
    """Search for the smallest changes that make a published roster fit today's data."""
    version.ward.lock_for(version.period)
    # An earlier search for repairs does not know of the latest absence.
    earlier = active_run(version.ward, version.period)
    if earlier and earlier.front.purpose == Front.Purpose.REPAIR:
        cancel_run(earlier)
    front = _front_around(version, version, Front.Purpose.REPAIR, version.rows, pins=())
    return _queue(front, repair_seconds(front.days_left), by)


def cancel_run(run: Run) -> None:
    """Stop a run. What it has found is kept."""
    runs = Run.objects.filter(pk=run.pk)
    runs.active().update(cancel_requested=True)
    runs.filter(status=Run.Status.QUEUED).update(status=Run.Status.CANCELLED)


def _front_around(
    source: Draft | Version,
    corrects: Version | None,
    purpose: str,
    rows: Rows,
    pins: Iterable[Cell],
) -> Front:
    ward, period = source.ward, source.period
    if period < ward.this_period():
        raise Refusal(_("This period is over, so there is nothing to search. Make a correction."))
    ward_file = build_ward_file(ward, period, corrects)
    problem = read_ward_file(ward_file)
    past_days = max(0, (ward.today() - period.first_day).days) if corrects else 0
    roster = clear_absent_days(problem, fit_rows(problem, rows, corrects), past_days)
    now = timezone.now() if corrects else None
    ward_file = fix_cells(ward_file, problem, roster, pins, now)
    # A repair keeps close to what was published, rather than to a rotation.
    if purpose != Front.Purpose.REPAIR:
        begun = ward.today() if corrects else period.eve
        ward_file = add_rotations(ward_file, ward, period, fixes_after=begun).ward_file
    return ward.fronts.create(
        period=period,
        purpose=purpose,
        ward_file=ward_file,
        corrects=corrects,
        start_rows=roster.to_json(),
        past_days=past_days,
    )


def _join_active_run(ward: Ward, period: Period, purpose: str) -> Run | None:
    run = active_run(ward, period)
    if run and run.front.purpose != purpose:
        raise _busy()
    return run


def _busy() -> Refusal:
    return Refusal(_("Another search for this period is under way. Wait for it, or stop it."))


def _queue(front: Front, seconds: float, by: User | None, **options: Any) -> Run:
    run = front.runs.create(
        seconds=seconds, seed=secrets.randbelow(2**31), requested_by=by, **options
    )
    transaction.on_commit(call_workers)
    return run
