"""The arguments that commands about one ward's period share."""

from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from rosterweb.refusal import Refusal
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period, first_day_named

BAD_INPUT = 2


class PeriodCommand(BaseCommand):
    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("ward", help="the ward's short name, as in its web address")
        parser.add_argument(
            "--period",
            "--month",
            metavar="YYYY-MM[-DD]",
            help="the period that has this date, or this month's first; default: the next",
        )

    def handle(self, *args: Any, ward: str, period: str | None, **options: Any) -> None:
        found = Ward.objects.filter(slug=ward).first()
        if found is None:
            known = ", ".join(Ward.objects.values_list("slug", flat=True)) or "none"
            raise CommandError(f"no ward {ward!r}; the wards are: {known}", returncode=BAD_INPUT)
        try:
            chosen = found.periods.of(first_day_named(period)) if period else found.next_period()
        except ValueError as error:
            raise CommandError(str(error), returncode=BAD_INPUT) from error
        try:
            self.handle_period(found, chosen, **options)
        except Refusal as refusal:
            message = "\n".join([refusal.reason, *refusal.details])
            raise CommandError(message, returncode=BAD_INPUT) from refusal

    def handle_period(self, ward: Ward, period: Period, **options: Any) -> None:
        raise NotImplementedError
