"""Ward files with only the keys of the first release score exactly as they did at ed419a0."""

import hashlib

from solver import parse_ward, score
from tests.solver.strategies import random_roster, shorthand_ward_file

# Of `digest()`, as that commit's scorer gives it.
RELEASED = "12d233d09c597e0108559f11f0b6b93838705571c57723a44e42659b4d872a47"


def digest():
    summary = hashlib.sha256()
    for seed in range(200):
        ward = parse_ward(shorthand_ward_file(seed))
        for density in (0.15, 0.6):
            result = score(ward, random_roster(ward, seed, density))
            violations = (
                (v.rule, v.nurse, v.date, v.dates, v.shift, v.role, v.missing)
                for v in result.violations
            )
            unmet = ((n, u.kind, u.date, u.cost) for n, s in result.nurses.items() for u in s.unmet)
            for part in (result.objectives.items(), violations, unmet):
                summary.update(repr(sorted(map(repr, part))).encode())
    return summary.hexdigest()


def test_objectives_violations_and_unmet_wishes_are_as_released():
    assert digest() == RELEASED
