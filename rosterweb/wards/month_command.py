"""The arguments that commands about one ward's month share."""

from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from rosterweb.refusal import Refusal
from rosterweb.wards.models import Ward
from rosterweb.wards.months import Month

BAD_INPUT = 2


class MonthCommand(BaseCommand):
    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("ward", help="the ward's short name, as in its web address")
        parser.add_argument("--month", metavar="YYYY-MM", help="default: next month")

    def handle(self, *args: Any, ward: str, month: str | None, **options: Any) -> None:
        found = Ward.objects.filter(slug=ward).first()
        if found is None:
            known = ", ".join(Ward.objects.values_list("slug", flat=True)) or "none"
            raise CommandError(f"no ward {ward!r}; the wards are: {known}", returncode=BAD_INPUT)
        try:
            chosen = Month.parse(month) if month else found.this_month().next
        except ValueError as error:
            raise CommandError(f"--month: {error}", returncode=BAD_INPUT) from error
        try:
            self.handle_month(found, chosen, **options)
        except Refusal as refusal:
            message = "\n".join([refusal.reason, *refusal.details])
            raise CommandError(message, returncode=BAD_INPUT) from refusal

    def handle_month(self, ward: Ward, month: Month, **options: Any) -> None:
        raise NotImplementedError
