"""Making a roster the ward's, but only if it is legal today."""

from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.dispatch import Signal
from django.utils.translation import gettext as _

import solver
from rosterweb.accounts.models import User
from rosterweb.refusal import Refusal
from rosterweb.rosters.models import Version
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.models import Ward
from rosterweb.wards.months import Month
from rosterweb.wards.wording import say

Rows = list[dict[str, Any]]

# Sent inside the transaction, with `version` and `previous` (None for a month's first).
version_published = Signal()


@dataclass(frozen=True)
class Review:
    """A roster scored against a ward file."""

    ward_file: dict[str, Any]
    problem: "solver.Ward"
    roster: "solver.Roster"
    score: "solver.Score"

    @property
    def breaches(self) -> list[str]:
        """Every broken rule in words, open shifts aside."""
        return [say(found.message) for found in self.score.violations if not found.missing]

    @property
    def open_shifts(self) -> list[str]:
        return [say(found.message) for found in self.score.violations if found.missing]


def review_rows(ward_file: dict[str, Any], rows: Rows) -> Review:
    """Score rows that may have been made before staff or shifts changed."""
    problem = read_ward_file(ward_file)
    positions = [(nurse.id, held.role) for nurse in problem.nurses for held in nurse.positions]
    given = {(row["nurse"], row["role"]): tuple(row["shifts"]) for row in rows}
    if any(any(given[position]) for position in given.keys() - set(positions)):
        raise Refusal(_("This roster gives shifts to someone who no longer holds that post."))
    used = {code for row in given.values() for code in row if code}
    if removed := used - {shift.code for shift in problem.shifts}:
        raise Refusal(_("This roster uses a shift that has since been removed."), sorted(removed))
    off = (None,) * problem.days
    roster = solver.Roster({position: given.get(position, off) for position in positions})
    return Review(ward_file, problem, roster, solver.score(problem, roster))


def read_ward_file(ward_file: dict[str, Any]) -> "solver.Ward":
    try:
        return solver.parse_ward(ward_file)
    except solver.InputError as error:
        raise Refusal(_("The ward's set-up needs an admin's attention."), [str(error)]) from error


@transaction.atomic
def publish_roster(
    ward: Ward,
    month: Month,
    rows: Rows,
    *,
    by: User | None,
    replaces: int = 0,
    reason: str = "",
    open_shifts: int = 0,
) -> Version:
    """Publish `rows` as the month's next version, or raise Refusal and change nothing.

    `replaces` is the version that the publisher saw in force, 0 for none. `open_shifts` is how
    many unfilled shifts they have agreed to.
    """
    ward.lock()
    ward.refresh_from_db()
    previous = Version.objects.in_force(ward, month)
    if replaces != (previous.number if previous else 0):
        raise Refusal(
            _("Another roster for %(month)s was published in the meantime. Look at it first.")
            % {"month": month.label}
        )
    review = review_rows(build_ward_file(ward, month), rows)
    if review.breaches:
        raise Refusal(_("This roster breaks a rule, so it was not published."), review.breaches)
    if review.score.unfilled > open_shifts:
        raise Refusal(
            _("This roster leaves shifts open that you have not confirmed."), review.open_shifts
        )
    version = Version.objects.create(
        ward=ward,
        month=month,
        number=replaces + 1,
        ward_file=review.ward_file,
        rows=review.roster.to_json(),
        reason=reason,
        published_by=by,
    )
    version_published.send(Version, version=version, previous=previous)
    return version
