"""Page times for many people at once on a large installation, with and without a search."""

import time
from argparse import ArgumentParser, Namespace
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

from benchmarks.installation import Person, Reply, scratch_installation, served, summarise
from benchmarks.report import print_table, run_benchmark
from rosterweb.wards.periods import MONTHS

PLANNERS_SHARE = 0.2


class Visitor(NamedTuple):
    person: Person
    # Each is a path, and the fields to post to it if any.
    steps: list[tuple[str, dict[str, object] | None]]


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--wards", type=int, default=40, help="each has 50 nurses")
    parser.add_argument("--months", type=int, default=24)
    parser.add_argument("--users", type=int, default=20)
    parser.add_argument("--pause", type=float, default=2, help="mean seconds between pages")
    parser.add_argument("--seconds", type=float, default=60, help="for each of the two phases")
    parser.add_argument("--keep-in", type=Path, help="a scratch data directory to fill and reuse")
    options = parser.parse_args()
    with scratch_installation(options.keep_in):
        from rosterweb.planning.search.requests import cancel_run, generate_period
        from rosterweb.wards.models import Ward

        if not Ward.objects.exists():
            _fill(options.wards, options.months)
        wards = list(Ward.objects.all())
        with served() as port:
            visitors = _invite(port, wards, options.users)
            rows = [("no search", *summarise(_browse(visitors, options)))]
            period = MONTHS.after(wards[0].this_period())
            run = generate_period(wards[0], period, seconds=options.seconds + 30, by=None)
            rows.append(("during a search", *summarise(_browse(visitors, options))))
            cancel_run(run)
        print_table(("phase", "requests", "errors", "median ms", "p95 ms"), rows)


def _fill(count: int, periods: int) -> None:
    """Copies of the demo ward. Each period is searched once, and published on all of them."""
    from django.utils import timezone

    from rosterweb.accounts.models import User
    from rosterweb.demo.first_roster import find_roster
    from rosterweb.demo.seeding import create_demo_ward
    from rosterweb.demo.wishes import add_day_wishes
    from rosterweb.rosters.publishing import publish_roster

    first = MONTHS.plus(MONTHS.of(timezone.localdate()), 1 - periods)
    wards = [create_demo_ward(first.first_day, f"ward-{number}") for number in range(count)]
    staff = {ward: list(ward.nurses.order_by("pk")) for ward in wards}
    for ward, nurses in staff.items():
        planner = User.objects.create(username=f"planner-{ward.slug}")
        for access in ("planner", "head_nurse"):
            ward.memberships.create(user=planner, access=access)
        for nurse in nurses:
            nurse.user = User.objects.create(username=nurse.key)
            nurse.save()
        add_day_wishes(nurses, MONTHS.plus(first, max(periods, 2)), Random(1))
    for period in (MONTHS.plus(first, offset) for offset in range(periods)):
        rows = find_roster(wards[0], period).to_json()
        for ward, nurses in staff.items():
            twin = {one.key: own.key for one, own in zip(staff[wards[0]], nurses, strict=True)}
            publish_roster(
                ward, period, [row | {"nurse": twin[row["nurse"]]} for row in rows], by=None
            )


def _invite(port: int, wards: list[Any], count: int) -> list[Visitor]:
    visitors = []
    for number in range(count):
        ward = wards[number % len(wards)]
        base, now = f"/wards/{ward.slug}/", ward.this_period()
        if number < count * PLANNERS_SHARE:
            user = ward.memberships.first().user
            pages = [
                "",
                f"roster/{now}/",
                f"roster/{MONTHS.before(now)}/",
                f"planning/{MONTHS.after(now)}/",
            ]
            pages += [f"wishes/{MONTHS.after(now)}/overview/", "leave/ward/"]
            wishes = []
        else:
            user = ward.nurses.all()[number % 50].user
            pages = [
                "",
                f"roster/{now}/mine/",
                f"roster/{now}/",
                f"wishes/{MONTHS.after(now)}/",
                "leave/",
            ]
            wishes = [
                (f"{base}wishes/{MONTHS.after(now)}/{day}/", {"wish": "off"}) for day in (9, 19)
            ]
        steps: list[Any] = [(base + page, None) for page in pages] + wishes
        visitors.append(Visitor(Person(port, user), steps))
    return visitors


def _browse(visitors: list[Visitor], options: Namespace) -> list[Reply]:
    deadline = time.monotonic() + options.seconds

    def visit(number: int) -> list[Reply]:
        (person, steps), random, replies = visitors[number], Random(number), []
        while True:
            time.sleep(random.uniform(0, 2 * options.pause))
            if time.monotonic() > deadline:
                return replies
            replies.append(person.ask(*random.choice(steps)))

    with ThreadPoolExecutor(len(visitors)) as pool:
        return [reply for replies in pool.map(visit, range(len(visitors))) for reply in replies]


if __name__ == "__main__":
    run_benchmark(main)
