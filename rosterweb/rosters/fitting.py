"""Stored rows on the staff as it stands today."""

from typing import Any

import solver
from rosterweb.rosters.models import Version

Rows = list[dict[str, Any]]


def fit_rows(problem: solver.Ward, rows: Rows, published: Version | None = None) -> solver.Roster:
    """A row for each of today's roles: new ones are empty, and what has since gone is left out.

    A nurse who may no longer fill a role that they had when it was `published` keeps those
    shifts, and so their pay, in their own role.
    """
    given = {(row["nurse"], row["role"]): row["shifts"] for row in rows}
    codes, off = {shift.code for shift in problem.shifts}, [None] * problem.days
    fitted = {
        (nurse.id, role): given.get((nurse.id, role), off)
        for nurse in problem.nurses
        for role in nurse.roles
    }
    for (nurse, role), own in published.own_roles.items() if published else ():
        if (nurse, role) not in fitted and (nurse, own) in fitted:
            pairs = zip(fitted[nurse, own], given.get((nurse, role), off), strict=True)
            fitted[nurse, own] = [kept or moved for kept, moved in pairs]
    return solver.Roster(
        {key: tuple(code if code in codes else None for code in row) for key, row in fitted.items()}
    )
