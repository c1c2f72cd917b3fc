"""Every conflict that can be proven within a fixed amount of work."""

from functools import cache

from solver.advice.availability import Staff
from solver.advice.conflicts import nurses, pairs, teams
from solver.advice.finding import Finding
from solver.scoring.needs import list_needs
from solver.ward import Ward

_STEPS = 300_000


def find_conflicts(ward: Ward) -> tuple[Finding, ...]:
    """Rules that contradict each other or that nobody can keep, with proofs of no roster first.

    Each is proven. None is reported where the work runs out, so there may be more.
    """
    needs = list_needs(ward)
    findings = [
        *nurses.check_nurses(ward, cache(lambda: Staff(ward)), _STEPS, warnings=True),
        *teams.check_clashes(ward, needs),
        *teams.check_members(ward, needs),
        *pairs.check_pairs(ward),
    ]
    return tuple(sorted(findings, key=lambda finding: not finding.proves_impossible))
