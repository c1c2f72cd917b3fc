from typing import Any

from django.core.management.base import BaseCommand, CommandError

from rosterweb.accounts.first_admin import has_no_users
from rosterweb.demo.people import choose_password, describe_sign_in
from rosterweb.demo.seeding import add_medical_ward, lacks_medical_ward, seed_demo
from rosterweb.refusal import Refusal


class Command(BaseCommand):
    help = "Make the demo in an installation with no users, or add the ward that a demo lacks."

    def handle(self, *args: Any, verbosity: int, **options: Any) -> None:
        # Checked first, so that an earlier demo's saved password is not replaced.
        if not (has_no_users() or lacks_medical_ward()):
            raise CommandError("This installation has users, so no demo is added to it.")
        try:
            if has_no_users():
                seed_demo(choose_password())
            else:
                add_medical_ward()
        except Refusal as refusal:
            raise CommandError("\n".join([refusal.reason, *refusal.details])) from refusal
        if verbosity:
            self.stdout.write(describe_sign_in() or "")
