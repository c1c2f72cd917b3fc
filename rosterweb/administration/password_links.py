"""One-time links with which a person sets their password."""

from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.db import transaction
from django.db.models import F
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext as _

from rosterweb.accounts.models import User
from rosterweb.refusal import Refusal
from rosterweb.wards.members import may_issue_link
from rosterweb.wards.models import ManagedAccount


class LinkTokens(PasswordResetTokenGenerator):
    """Only the newest link works, and only while its issuer could still issue it."""

    key_salt = "rosterweb.administration.password_links"

    def _make_hash_value(self, user: User, timestamp: int) -> str:
        issued = ManagedAccount.objects.get(user=user).links_issued
        return f"{super()._make_hash_value(user, timestamp)}:{issued}"

    def check_token(self, user: User | None, token: str | None) -> bool:
        account = ManagedAccount.objects.filter(user=user).first()
        if not (user and account and account.link_issued_by):
            return False
        return may_issue_link(account.link_issued_by, user) and super().check_token(user, token)


link_tokens = LinkTokens()


@transaction.atomic
def issue_link(user: User, *, by: User) -> str:
    """The path of a fresh link."""
    if not may_issue_link(by, user):
        raise Refusal(_("This account is not yours alone to manage, so you cannot make a link."))
    ManagedAccount.objects.filter(user=user).update(
        links_issued=F("links_issued") + 1, link_issued_by=by
    )
    account = urlsafe_base64_encode(str(user.pk).encode())
    return reverse("administration:set_password", args=[account, link_tokens.make_token(user)])
