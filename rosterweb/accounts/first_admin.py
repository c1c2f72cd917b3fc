"""The first user of a new installation, who needs no invitation."""

from django.db import connection, transaction
from django.utils.translation import gettext as _

from rosterweb.accounts.models import User
from rosterweb.refusal import Refusal


def has_no_users() -> bool:
    return not User.objects.exists()


def claim_empty_installation() -> None:
    """Refuse if there are users, and let nobody else add one until this transaction ends."""
    # There is no row to lock yet. On SQLite, the transaction already holds the only write lock.
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            table = connection.ops.quote_name(User._meta.db_table)
            cursor.execute(f"LOCK TABLE {table} IN SHARE ROW EXCLUSIVE MODE")
    if not has_no_users():
        raise Refusal(_("Rosterweb has already been set up. Please sign in."))


@transaction.atomic
def create_first_admin(user: User) -> None:
    claim_empty_installation()
    user.is_superuser = True
    user.save()
