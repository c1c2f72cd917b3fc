from django.contrib.auth.views import LogoutView
from django.urls import path

from rosterweb.accounts import views
from rosterweb.accounts.access import public

app_name = "accounts"

urlpatterns = [
    path("login/", views.login, name="login"),
    path("logout/", public(LogoutView.as_view()), name="logout"),
    path("password/", views.change_password, name="change_password"),
    path("email/", views.change_email, name="change_email"),
    path("forgot/", views.forgot_password, name="forgot_password"),
    path("reset/<uidb64>/<token>/", public(views.SetPassword.as_view()), name="reset"),
    path("first-admin/", views.first_admin, name="first_admin"),
]
