"""Everything that counting can show about a ward, with no search."""

from solver.advice import people, pins
from solver.advice.availability import Staff
from solver.advice.finding import Finding
from solver.ward import Ward

_CHECKS = (
    pins.check_pins,
    people.check_shifts,
)


def precheck(ward: Ward) -> tuple[Finding, ...]:
    """Proofs that no legal roster exists, then warnings. No proof does not mean that one does."""
    staff = Staff(ward)
    findings = [finding for check in _CHECKS for finding in check(staff)]
    findings.sort(key=lambda f: (not f.proves_impossible, f.date is not None, f.date))
    return tuple(findings)
