"""The first user of a new installation, who needs no invitation."""

from django.conf import settings
from django.db import connection, transaction
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from rosterweb.accounts.models import User
from rosterweb.refusal import Refusal


def has_no_users() -> bool:
    return not User.objects.exists()


def first_admin_link() -> str:
    """On a network, the first visitor could be anyone, so the link has a key from the log."""
    return f"{settings.SITE_URL}{reverse('accounts:first_admin')}?key={_key()}"


def needs_key() -> bool:
    return not set(settings.ALLOWED_HOSTS) <= {"127.0.0.1", "localhost", "testserver"}


def may_create_first_admin(key: str) -> bool:
    return not needs_key() or constant_time_compare(key, _key())


def _key() -> str:
    return salted_hmac("rosterweb.first_admin", "", algorithm="sha256").hexdigest()[:32]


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
