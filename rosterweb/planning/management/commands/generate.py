import time
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import CommandError

import solver
from rosterweb.planning.choosing.remedies import describe_remedies
from rosterweb.planning.models import Run
from rosterweb.planning.search import requests
from rosterweb.planning.search.durations import MOST_SECONDS, usual_seconds
from rosterweb.wards.models import Ward
from rosterweb.wards.period_command import BAD_INPUT, PeriodCommand
from rosterweb.wards.periods import Period

NO_LEGAL_ROSTER = 3
POLL_SECONDS = 0.25
PATIENCE_SECONDS = 10


class Command(PeriodCommand):
    help = "Queue a search for a period's rosters, and wait for a worker to finish it."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--seconds", type=float, help="default: 30 to 120, by the period's length"
        )
        parser.add_argument("--out", type=Path, metavar="FRONT", help="also write a front file")

    def handle_period(self, ward: Ward, period: Period, **options: Any) -> None:
        seconds, out = options["seconds"], options["out"]
        if seconds is None:
            seconds = usual_seconds(period.days)
        if not 0 < seconds <= MOST_SECONDS:
            message = f"--seconds must be above 0 and at most {MOST_SECONDS}"
            raise CommandError(message, returncode=BAD_INPUT)
        if out and (out.is_dir() or not out.parent.is_dir()):
            raise CommandError(f"--out: cannot write a file at {out}", returncode=BAD_INPUT)
        run = requests.generate_period(ward, period, seconds=seconds, by=None)
        self._wait_for(run)
        candidates = list(run.front.candidates.all())
        if run.status == Run.Status.FAILED or not candidates:
            raise CommandError(f"the search ended as {run.status}. {run.error}".strip())
        if out:
            self._write_front(run, out)
        if not candidates[0].legal:
            review = run.front.review(candidates[0].rows)
            lines = ["no legal roster was found:", *review.breaches, *review.open_shifts]
            for number, steps in enumerate(describe_remedies(run, roles=()), 1):
                lines.append(f"What would help, {number}: " + " ".join(s.words for s in steps))
            raise CommandError("\n".join(lines), returncode=NO_LEGAL_ROSTER)
        address = run.front.get_absolute_url()
        self.stdout.write(f"Found {len(candidates)} rosters for {period}: {address}")

    def _wait_for(self, run: Run) -> None:
        warn_at: float | None = time.monotonic() + PATIENCE_SECONDS
        while run.is_active:
            time.sleep(POLL_SECONDS)
            run.refresh_from_db(fields=["status", "error", "remedies"])
            if warn_at and run.status == Run.Status.QUEUED and time.monotonic() > warn_at:
                self.stderr.write("No worker has taken the run yet. Is Rosterweb running?")
                warn_at = None

    def _write_front(self, run: Run, out: Path) -> None:
        solutions = [
            solver.Solution(
                solver.parse_roster(run.front.problem, found.rows),
                found.objectives,
                found.algorithm,
            )
            for found in run.front.candidates.all()
        ]
        try:
            solver.write_front(out, solutions)
        except (OSError, solver.InputError) as error:
            raise CommandError(f"--out: {error}", returncode=BAD_INPUT) from error
