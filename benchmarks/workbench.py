"""How long the planner waits on the demo ward of 50: the period's page, edits and a repair."""

import json
import time
from collections.abc import Iterator
from datetime import timedelta
from random import Random

from benchmarks.installation import Person, Reply, scratch_installation, served, summarise
from benchmarks.report import print_table, run_benchmark
from rosterweb.wards.periods import MONTHS

REPEATS = 60
REPAIRS = 3


def main() -> None:
    with scratch_installation():
        from rosterweb.accounts.models import User
        from rosterweb.demo.seeding import seed_demo

        seed_demo("not used")
        with served() as port:
            planner = Person(port, User.objects.get(username="planner"))
            rows = ((name, *summarise(replies)) for name, replies in _measure(planner))
            print_table(("step", "times", "errors", "median ms", "p95 ms"), rows)


def _measure(planner: Person) -> Iterator[tuple[str, list[Reply]]]:
    from rosterweb.demo.first_roster import find_roster
    from rosterweb.planning.drafts import open_draft
    from rosterweb.rosters.publishing import publish_roster
    from rosterweb.wards.models import Ward

    ward, random = Ward.objects.get(slug="demo"), Random(1)
    period = MONTHS.after(ward.this_period())
    base = f"/wards/{ward.slug}/planning/{period}/"
    yield "the period's page, with its checks", [planner.ask(base) for _ in range(REPEATS)]

    rows = find_roster(ward, period).to_json()
    draft = open_draft(ward, period, rows, by=None)
    shifts = [
        (row["nurse"], row["role"], day, code)
        for row in rows
        for day, code in enumerate(row["shifts"])
        if code
    ]
    edits, stand_ins = [], []
    for nurse, role, day, code in random.sample(shifts, REPEATS // 2):
        query = f"nurse={nurse}&role={role}&day={day}&shift={code}"
        stand_ins.append(planner.ask(f"{base}draft/stand-ins/?{query}"))
        for change in ((code, None), (None, code)):
            cells = json.dumps([[nurse, role, day, *change]])
            edits.append(planner.ask(f"{base}draft/edit/", {"action": "change", "cells": cells}))
    yield "an edit, saved and scored", edits
    yield "who else could take a shift", stand_ins

    draft.delete()
    publish_roster(ward, period, rows, by=None)
    first_day = period.dates[7]
    week = {"kind": "sick", "first_day": first_day, "last_day": first_day + timedelta(days=6)}
    repairs = []
    for nurse in ward.nurses.filter(leave=None, contracts__fte=1)[:REPAIRS]:
        repairs.append(_repair(planner, f"{base}absence/", week | {"nurse": nurse.pk}))
        nurse.leave.all().delete()
    yield "from recording a week's sickness to its repairs", repairs


def _repair(planner: Person, address: str, absence: dict[str, object]) -> Reply:
    started = time.monotonic()
    repairs_page = planner.ask(address, absence).location
    while "run-state" in (reply := planner.ask(repairs_page)).text:
        time.sleep(0.2)
    status = reply.status if "Publish…" in reply.text else 0
    return Reply(time.monotonic() - started, status, "", "")


if __name__ == "__main__":
    run_benchmark(main)
