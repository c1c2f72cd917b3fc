from django.contrib import auth, messages
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from rosterweb.accounts.access import public, signed_in
from rosterweb.accounts.first_admin import create_first_admin, has_no_users
from rosterweb.accounts.forms import FirstAdminForm, PasswordChangeForm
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
