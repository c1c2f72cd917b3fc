"""From pressing Generate to the first legal roster on the chart, for a ward of 30 on each preset.

It runs a real server and worker, and Chromium. The first press is from an empty browser cache.
"""

import os
import shutil
import time
from argparse import ArgumentParser
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from random import Random
from statistics import median
from typing import Any, NamedTuple

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.installation import HOST, scratch_installation, served
from benchmarks.report import print_table, run_benchmark
from rosterweb.wards.periods import MONTHS

NURSES = 30
SHARES_OF_FULL_TIME = ("1", "1", "1", "1", "0.8", "0.8", "0.6", "0.5")
COVER = {
    "three_shifts": {"E": 6, "L": 6, "N": 4},
    "twelve_hours": {"D": 6, "N": 5},
    "paper": {"M": 14, "D": 3, "N": 3, "W": 2},
}
PATIENCE_SECONDS = 30


class Timing(NamedTuple):
    """Seconds since the press."""

    taken: float
    stored: float
    drawn: float


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--presses", type=int, default=5, help="a ward (default: %(default)s)")
    presses = max(parser.parse_args().presses, 2)
    chromium = shutil.which(os.environ.get("ROSTERWEB_CHROMIUM", "chromium"))
    if not chromium:
        raise OSError("Chromium was not found: install it, or set ROSTERWEB_CHROMIUM to its path")
    # Playwright marks an event loop as running, which Django takes for async code.
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
    with scratch_installation(), served() as port, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])
        header = ("preset", "worker starts", "roster stored", "on the page", "slowest", "first")
        print_table(header, _measure(browser, f"http://{HOST}:{port}", presses))


def _measure(browser: Browser, site: str, presses: int) -> Iterator[tuple[object, ...]]:
    from django.test import Client

    for preset in COVER:
        ward, client = _create_ward(preset), Client()
        client.force_login(ward.memberships.get().user)
        with browser.new_context(base_url=site) as context:
            session = {"name": "sessionid", "value": client.session.session_key or "", "url": site}
            context.add_cookies([session])  # type: ignore[list-item]
            page = context.new_page()
            first, *later = (_press(page, ward) for _ in range(presses))
        usual = map(median, zip(*later, strict=True))
        yield preset, *usual, max(timing.drawn for timing in later), first.drawn


def _press(page: Page, ward: Any) -> Timing:
    page.goto(f"/wards/{ward.slug}/planning/")
    button = page.get_by_role("button", name="Generate")
    button.hover()
    ward.fronts.all().delete()
    with ThreadPoolExecutor() as pool:
        pressed, storing = time.time(), pool.submit(_wait_for_a_roster, ward)
        button.click()
        drawn = page.wait_for_function(
            "() => document.querySelector('#scatter .points .point') && Date.now() / 1000"
        ).json_value()
    taken = ward.fronts.get().runs.get().parts.earliest("pk").started_at.timestamp()
    page.get_by_role("button", name="Stop").click()
    page.get_by_text("Stopped early").wait_for()
    return Timing(taken - pressed, storing.result() - pressed, drawn - pressed)


def _wait_for_a_roster(ward: Any) -> float:
    deadline = time.time() + PATIENCE_SECONDS
    while time.time() < deadline and not ward.fronts.filter(candidates__legal=True).exists():
        time.sleep(0.04)
    return time.time()


def _create_ward(preset: str) -> Any:
    """With part-timers, a week's leave for every fourth nurse, and two wishes each."""
    from rosterweb.accounts.models import User
    from rosterweb.wards.models import Access, Cover, Ward
    from rosterweb.wards.presets import apply_preset
    from rosterweb.wishes.leave import record_leave

    slug, random = preset.replace("_", "-"), Random(preset)
    ward = Ward.objects.create(slug=slug, name=preset, timezone="Europe/London", country="GB")
    ward.memberships.create(user=User.objects.create_user(slug), access=Access.PLANNER)
    apply_preset(ward, preset)
    role, period = (
        ward.roles.create(code="general", name="General"),
        MONTHS.after(ward.this_period()),
    )
    for shift in ward.shifts.all():
        Cover.objects.create(shift=shift, role=role, count=COVER[preset][shift.code])
    for number in range(NURSES):
        nurse = ward.nurses.create(staff_number=str(number), name=f"Nurse {number}")
        share = SHARES_OF_FULL_TIME[number % len(SHARES_OF_FULL_TIME)]
        nurse.contracts.create(role=role, fte=share, starts_on=MONTHS.before(period).first_day)
        for day in random.sample(period.dates, 2):
            nurse.day_wishes.create(date=day)
        if number % 4 == 0:
            day = random.choice(period.dates[:-7])
            last_day = day + timedelta(days=6)
            record_leave(nurse, "annual", day, last_day, "", by=None)
    return ward


if __name__ == "__main__":
    run_benchmark(main)
