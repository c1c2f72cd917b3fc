"""Trying changes to the ward, once a run has found no legal roster."""

from collections.abc import Callable

from django.conf import settings
from django.db.models import Exists

import solver
from rosterweb.planning.models import Front, Part, Run
from rosterweb.planning.search.storage import store_solutions
from rosterweb.wards.models import Nurse
from rosterweb.wards.periods import dates_between
from rosterweb.wishes.models import Leave

# A repair is wanted within seconds, and a what-if is itself such a trial.
PURPOSES = (Front.Purpose.WHOLE, Front.Purpose.REST)


def try_remedies(part: Part, should_stop: Callable[[], bool]) -> None:
    """The first part to get here does it for the run. Its time is over, so no worker joins it."""
    run, front = part.run, part.run.front
    attempt = front.candidates.filter(legal=False).first()
    if front.purpose not in PURPOSES or attempt is None:
        return
    stored = Run.objects.filter(Exists(Part.objects.filter(pk=part.pk, live=True)), pk=run.pk)
    if not stored.filter(remedies__isnull=True).update(remedies=[], progress=1):
        return
    remedies = solver.find_remedies(
        front.ward_file,
        solver.parse_roster(front.problem, attempt.rows),
        searched=run.seconds,
        threads=settings.SOLVER_THREADS,
        settled=what_is_settled(front),
        should_stop=should_stop,
    )
    if remedies and not remedies[0].changes:
        roster = remedies[0].roster
        objectives = solver.score(front.problem, roster).objectives
        store_solutions(part, [solver.Solution(roster, objectives, attempt.algorithm)], 1)
    else:
        stored.update(remedies=[remedy.to_json() for remedy in remedies])


def what_is_settled(front: Front) -> solver.Settled:
    """Nobody can cancel sickness, undo a shift that has begun, or leave nobody in charge."""
    ward, period = front.ward, front.period
    sick = Leave.objects.filter(nurse__ward=ward, kind__illness=True).approved()
    cells = {
        (Nurse.key_of(spell.nurse_id), day)
        for spell in sick.touching(period.first_day, period.day_after)
        for day in dates_between(spell.first_day, min(spell.last_day, period.day_after))
    }
    if front.corrects_id:
        cells |= {(nurse.id, ward.today()) for nurse in front.problem.nurses}
    return solver.Settled(
        days=front.past_days,
        cells=frozenset(cells),
        roles=frozenset(ward.roles.exclude(part_of=None).values_list("code", flat=True)),
        # A correction keeps the usual cover as it was published.
        usual_cover=front.corrects_id is not None,
    )
