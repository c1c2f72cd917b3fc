from typing import Any

from django.core.management.base import BaseCommand, CommandError

from rosterweb.accounts.first_admin import has_no_users
from rosterweb.demo.people import choose_password, describe_sign_in
from rosterweb.demo.seeding import seed_demo
from rosterweb.refusal import Refusal


class Command(BaseCommand):
    help = "Make the demo ward and its users, in an installation that has no users yet."

    def handle(self, *args: Any, verbosity: int, **options: Any) -> None:
        # Checked first, so that an earlier demo's saved password is not replaced.
        if not has_no_users():
            raise CommandError("This installation has users, so no demo is added to it.")
        try:
            seed_demo(choose_password())
        except Refusal as refusal:
            raise CommandError("\n".join([refusal.reason, *refusal.details])) from refusal
        if verbosity:
            self.stdout.write(describe_sign_in() or "")
