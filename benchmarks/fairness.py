"""Twelve consecutive months on the demo ward, with and without carry-over."""

from collections.abc import Iterator
from random import Random
from statistics import mean, pstdev
from typing import Any

import solver
from benchmarks.installation import scratch_installation
from benchmarks.measures import new_parser
from benchmarks.report import print_table, run_benchmark
from rosterweb.wards.periods import MONTHS

PERIODS = 12


def main() -> None:
    parser = new_parser(__doc__)
    parser.add_argument("--seconds", type=float, default=10, help="a month (default: %(default)s)")
    parser.add_argument("--year", type=int, default=2027)
    options = parser.parse_args()
    with scratch_installation():
        without, carried = (dict(_year(options, carries_over)) for carries_over in (False, True))
    rows = [
        (name, value, carried[name], carried[name] / value if value else None)
        for name, value in without.items()
    ]
    print_table(("over the year", "without", "with carry-over", "ratio"), rows)


def _year(options: Any, carries_over: bool) -> Iterator[tuple[str, float]]:
    """Each period is generated as in the application, and its best balanced roster published."""
    from rosterweb.demo.seeding import create_demo_ward
    from rosterweb.rosters.ledger.balances import list_standings
    from rosterweb.rosters.review import review_period
    from rosterweb.wards.periods import Period

    periods = [MONTHS.plus(Period.month(options.year, 1), offset) for offset in range(PERIODS)]
    ward = create_demo_ward(
        periods[0].first_day, f"carry-{carries_over}".lower(), periods=PERIODS + 1
    )
    ward.carries_over = carries_over
    ward.save()
    random = Random(options.seed)
    versions = [plan_period(ward, period, options, random.randrange(2**31)) for period in periods]

    standings = list_standings(ward, periods[0], periods[-1])
    night_workers = set(ward.nurses.filter(contracts__all_shifts=True))
    on_nights = [one for one in standings if one.nurse in night_workers]
    beyond = [one.nights - _requested(one.nurse) for one in on_nights]
    for name, values in (
        ("hour balances", [one.minutes_over / 60 for one in standings]),
        ("nights beyond request, whole ward", beyond),
        ("nights beyond request, within each role", _centred_on_roles(on_nights, beyond)),
    ):
        yield f"{name}: largest less smallest", float(max(values) - min(values))
        yield f"{name}: standard deviation", pstdev(values)
    # Each role has its own nights to fill, so no roster can change this.
    means = [
        own - off for own, off in zip(beyond, _centred_on_roles(on_nights, beyond), strict=True)
    ]
    yield "nights beyond request: gap between the roles' means", max(means) - min(means)
    granted, wishes = sum(one.granted for one in standings), sum(one.wishes for one in standings)
    yield "wishes granted, %", 100 * granted / wishes
    # Scored again with both neighbours published, so that each edge is seen from each side.
    reviews = [review_period(ward, version.period, version.rows) for version in versions]
    yield "rules broken, period edges included", sum(len(review.breaches) for review in reviews)
    yield "open shifts", sum(review.unfilled for review in reviews)


def _centred_on_roles(standings: list[Any], values: list[int]) -> list[float]:
    roles = [one.nurse.contracts.get(all_shifts=True).role_id for one in standings]
    pairs = list(zip(roles, values, strict=True))
    means = {role: mean(value for held, value in pairs if held == role) for role in roles}
    return [value - means[role] for role, value in pairs]


def _requested(nurse: Any) -> int:
    return int(PERIODS * nurse.preferences.requested_nights)


def plan_period(ward: Any, period: Any, options: Any, seed: int) -> Any:
    from rosterweb.planning.choosing.objectives import describe_objectives
    from rosterweb.planning.choosing.suggestions import distance_from_ideal
    from rosterweb.planning.search.look_ahead import with_next_period_in_mind
    from rosterweb.rosters.publishing import publish_roster
    from rosterweb.rosters.ward_file import build_ward_file

    problem = with_next_period_in_mind(
        solver.parse_ward(build_ward_file(ward, period)), ward, period
    )
    result = solver.solve(problem, seconds=options.seconds, threads=options.threads, seed=seed)
    front: Any = result.solutions
    roster = min(front, key=distance_from_ideal(front, describe_objectives(problem))).roster
    gaps = solver.score(problem, roster).unfilled
    return publish_roster(ward, period, roster.to_json(), by=None, open_shifts=gaps)


if __name__ == "__main__":
    run_benchmark(main)
