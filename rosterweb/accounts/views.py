from typing import cast

from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth.views import LoginView, PasswordResetConfirmView
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from rosterweb.accounts.access import public, signed_in
from rosterweb.accounts.first_admin import create_first_admin, has_no_users, may_create_first_admin
from rosterweb.accounts.forms import EmailForm, FirstAdminForm, PasswordChangeForm
from rosterweb.accounts.models import User
from rosterweb.accounts.password_reset import PasswordResetForm
from rosterweb.refusal import Refusal

_login = LoginView.as_view(template_name="accounts/login.html", redirect_authenticated_user=True)


@public
def login(request: HttpRequest) -> HttpResponseBase:
    if has_no_users():
        return redirect("accounts:first_admin")
    return _login(request)


@public
@never_cache
@sensitive_post_parameters()
def first_admin(request: HttpRequest) -> HttpResponse:
    if not has_no_users():
        return redirect("accounts:login")
    if not may_create_first_admin(request.GET.get("key", "")):
        return render(request, "accounts/needs_key.html", status=403)
    form = FirstAdminForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "accounts/first_admin.html", {"form": form})
    user = form.save(commit=False)
    try:
        create_first_admin(user)
    except Refusal as refusal:
        messages.error(request, refusal.reason)
        return redirect("accounts:login")
    auth.login(request, user, backend="django.contrib.auth.backends.ModelBackend")
    messages.success(request, _("Your account is ready. Now add your first ward."))
    return redirect("administration:new_ward")


@signed_in
@sensitive_post_parameters()
def change_password(request: HttpRequest) -> HttpResponse:
    form = PasswordChangeForm(request.user, request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "accounts/change_password.html", {"form": form})
    auth.update_session_auth_hash(request, form.save())
    messages.success(request, _("Your password has been changed."))
    return redirect("home:start")


@signed_in
@sensitive_post_parameters()
def change_email(request: HttpRequest) -> HttpResponse:
    form = EmailForm(cast(User, request.user), request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "accounts/change_email.html", {"form": form})
    form.save()
    messages.success(request, _("Your e-mail address has been saved."))
    return redirect("home:start")


@public
def forgot_password(request: HttpRequest) -> HttpResponse:
    form = PasswordResetForm(request.POST if request.method == "POST" else None)
    if not (settings.SENDS_MAIL and form.is_valid()):
        context = {"form": form, "sends_mail": settings.SENDS_MAIL}
        return render(request, "accounts/forgot_password.html", context)
    form.save(request=request)
    messages.success(
        request,
        _("If an account has that address, a link is on its way. If none comes, ask your admin."),
    )
    return redirect("accounts:login")


class SetPassword(SuccessMessageMixin, PasswordResetConfirmView):
    template_name = "accounts/set_password.html"
    success_url = reverse_lazy("accounts:login")
    success_message = gettext_lazy("Your password is set. Sign in with it now.")
